# A folder of the engine includes only from itself and from those before it in the list.
set -euo pipefail
layers=(include text mechanism formats simd codegen linalg bdf ode kinetics transport reactor flame
  host driver tables workspace studies solver sampling reduction bindings cli)

# Prints each include in a tree that runs against the layers.
violations() {
  local allowed=
  for layer in "${layers[@]}"; do
    allowed+=${allowed:+|}$layer
    grep -rnsE '^#include "[^"]*/' "$1/$layer" | grep -vE "#include \"($allowed)/" || true
  done
  find "$1" -mindepth 1 -maxdepth 1 -type d | grep -vE "/($allowed)\$" || true
}

planted=$(mktemp -d)
trap 'rm -r "$planted"' EXIT
mkdir "$planted/linalg"
echo '#include "kinetics/dual.hpp"' >"$planted/linalg/wrong.cpp"
[[ -n $(violations "$planted") ]]

! violations "$(dirname "$0")/../engine" | grep .
