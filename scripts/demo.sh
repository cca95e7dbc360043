# Builds the command, advances 4,096 methane cells and solves Robertson's problem.
source scripts/common.bash
need "${build_packages[@]}"
configure build
compile build kindling_command

show() {
  printf '\n$ %s\n' "$*"
  "$@"
}

mkdir -p build/demo
show build/kindling sample mechanisms/gri30.yaml --fuel CH4 --count 4096 --out build/demo/cells.csv
show build/kindling batch mechanisms/gri30.yaml --cells build/demo/cells.csv --dt 1us \
  --out build/demo/next.csv --stats -
show build/kindling run mechanisms/robertson.kpp --atol 1e-20 --times 0.4,40,4e3,4e5,4e7 --out -
