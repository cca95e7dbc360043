# What the tests of hosts share. They run in a scratch folder, with BUILD naming the build.
set -euo pipefail
source_folder=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
frozen=$source_folder/tests/hosts/frozen_0.1
mechanism=$source_folder/mechanisms/h2.yaml
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

printf '%s\n' T,P,H2,O2,N2 {1000,1200,1400,1600},101325,0.028,0.226,0.746 >cells.csv
"$BUILD/kindling" batch "$mechanism" --cells cells.csv --dt 1e-4 --out expected.csv

# Runs a host, whose lines must hold the very doubles that the command has written.
expect_same_bits() {
  echo "running $*"
  "$@" "$mechanism" >printed.txt
  diff <(awk -F, 'NR > 1 { printf "%.17g %s\n", $1, $NF }' expected.csv) \
    <(awk '{ printf "%.17g %s\n", $1, $2 }' printed.txt)
}

# build_host FOLDER SOURCE [CMAKE OPTION...], from a copy outside the checkout.
build_host() {
  cp -r "$2" "$1"
  cmake -S "$1" -B "$1/build" -DCMAKE_PREFIX_PATH="$scratch/prefix" --no-warn-unused-cli "${@:3}" \
    >/dev/null
  cmake --build "$1/build" --parallel 2 >/dev/null
}
