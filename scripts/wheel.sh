# Builds a wheel into build/wheel. Installs and tests it, and the last commit by its git URL.
source scripts/common.bash
conda_environment tests/python/environment.yml build/wheel/env
activate build/wheel/env
offline=(--quiet --no-build-isolation --no-deps --no-index)
rm -f build/wheel/*.whl
python -m pip wheel "${offline[@]}" --wheel-dir build/wheel .

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
for package in "$PWD"/build/wheel/*.whl "git+file://$PWD"; do
  python -m venv --clear --system-site-packages "$scratch/venv"
  (cd "$scratch" && venv/bin/python -m pip install "${offline[@]}" "$package" &&
    venv/bin/python -B -m pytest -q -p no:cacheprovider "$OLDPWD/tests/python")
done
