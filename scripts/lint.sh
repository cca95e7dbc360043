# Runs clang-format, clang-tidy, ruff and mypy. A pattern picks some of clang-tidy's targets.
source scripts/common.bash
need "${test_packages[@]}" clang clang-format clang-tidy libomp-dev mypy
conda_environment scripts/ruff.yml build/ruff

build/ruff/bin/ruff check --no-cache
build/ruff/bin/ruff format --no-cache --check
mypy
git ls-files -z '*.cpp' '*.hpp' '*.c' '*.h' | xargs -0 clang-format --dry-run --Werror

# The OpenFOAM plug-in and the Cantera peers are left out, for want of their headers.
CC=clang CXX=clang++ configure build/lint -DKINDLING_TESTS=ON -DKINDLING_BENCHMARKS=ON \
  -DKINDLING_FUZZ=ON -DKINDLING_AVX=OFF "${python_options[@]}"
sed -n 's/^ *"file": "\([^"]*\.\(c\|cpp\|cxx\)\)".*/\1/p' build/lint/compile_commands.json |
  grep -E "${1-.}" | sort -u | tr '\n' '\0' |
  xargs -0 -n 1 -P "$(nproc)" clang-tidy -p build/lint --quiet --config-file=.clang-tidy 2>&1 |
  { grep -v 'warnings\? generated\.$' || true; }
