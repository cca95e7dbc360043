# What the scripts share: getting the packages, and building.
set -euo pipefail

build_packages=(g++ cmake ninja-build libsundials-dev libsuitesparse-dev libxsimd-dev
  libyaml-dev libcli11-dev libfmt-dev libfast-float-dev libunistring-dev nlohmann-json3-dev
  libxbyak-dev)
test_packages=("${build_packages[@]}" doctest-dev libbenchmark-dev gfortran git pkg-config
  make libopenmpi-dev openmpi-bin gnuplot-nox pybind11-dev python3-dev python3-scipy python3-pytest)
python_options=(-DKINDLING_PYTHON=ON -DPython_EXECUTABLE=/usr/bin/python3)

fail() {
  echo "dev: $*" >&2
  exit 1
}

missing_packages() {
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
      echo "$package"
  done
}

apt_install() {
  local as_root=(env DEBIAN_FRONTEND=noninteractive)
  command -v apt-get >/dev/null || return 1
  if [[ $EUID -ne 0 ]]; then
    # On a terminal sudo may ask for a password, unless conda-forge can spare the user that.
    sudo -n true 2>/dev/null || { [[ -t 0 && -z $(conda_client) ]] && sudo -v; } || return 1
    as_root=(sudo "${as_root[@]}")
  fi
  echo "dev: installing $*"
  "${as_root[@]}" apt-get update -qq || true  # one broken source should not stop the others
  "${as_root[@]}" apt-get install -qq -y --no-install-recommends "$@" >/dev/null
}

conda_client() {
  for client in micromamba mamba conda "${MAMBA_EXE-}" "${CONDA_EXE-}"; do
    if type -P "$client"; then return; fi
  done
}

# conda_environment FILE PREFIX: makes the environment, unless it was made from this very file.
conda_environment() {
  local client create=(env create)
  client=$(conda_client)
  [[ -n $client ]] || fail "this needs micromamba, mamba or conda"
  if cmp -s "$1" "$2/made-from.yml"; then return; fi
  echo "dev: installing the packages of $1 into $2"
  [[ $client == */conda ]] || create+=(--yes)
  rm -rf "$2"
  "$client" "${create[@]}" --quiet --file "$1" --prefix "$PWD/$2" >/dev/null
  cp "$1" "$2/made-from.yml"
}

activate() {
  export CONDA_PREFIX=$PWD/$1 PATH=$PWD/$1/bin:$PATH
  set +u  # the packages' own scripts read unset variables
  for hook in "$CONDA_PREFIX"/etc/conda/activate.d/*.sh; do
    if [[ -f $hook ]]; then source "$hook" >/dev/null; fi
  done
  set -u
}

# Prints what CMake finds too old on this system, and fails if there is nothing.
too_old() {
  { cmake -B build/versions -G Ninja -DKINDLING_MPI=OFF 2>&1 || true; } |
    grep -E -m 1 -o '[^ ]+ [^ ]+ is too old.*|CMake .* or higher is required'
}

# need PACKAGE...: Debian's if they can be had and are new enough, or else conda-forge's.
# KINDLING_CONDA=1 goes straight to conda-forge, and a build that has used it keeps to it.
need() {
  local missing
  mapfile -t missing < <(missing_packages "$@")
  if [[ -z ${KINDLING_CONDA-} && ! -d build/conda ]]; then
    local fault="cannot install these Debian packages: ${missing[*]}"
    if [[ ${#missing[@]} -eq 0 ]] || apt_install "${missing[@]}"; then
      fault=$(too_old) || return 0
    fi
    [[ -n $(conda_client) ]] || fail "$fault
Mend that, or put micromamba, mamba or conda on the PATH, and try again."
    echo "dev: $fault"
  fi
  conda_environment environment.yml build/conda
  activate build/conda
  export FC=${FC-gfortran}  # CMake would prefer the system's f95
  python_options[1]=-DPython_EXECUTABLE=$CONDA_PREFIX/bin/python
}

# configure FOLDER [OPTION...]. A folder that plain cmake has made keeps its generator.
configure() {
  local generator=(-G Ninja)
  [[ ! -f $1/CMakeCache.txt ]] || generator=()
  cmake -B "$1" "${generator[@]}" --log-level=WARNING "${@:2}" >/dev/null
}

# compile FOLDER [TARGET...]
compile() {
  cmake --build "$1" --parallel "$(nproc)" ${2:+--target "${@:2}"}
}

# run_tests FOLDER [CTEST OPTION...]
run_tests() {
  ctest --test-dir "$1" --parallel "$(nproc)" --output-on-failure --no-tests=error "${@:2}"
}
