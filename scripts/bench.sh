# Measures what the docs report. Arguments are folders with mech.yaml and cells.csv.
source scripts/common.bash
need "${test_packages[@]}"
configure build -DKINDLING_BENCHMARKS=ON "${python_options[@]}"
compile build
with_package=(env PYTHONPATH=build/python "${python_options[1]#*=}" -B)

peer=()
if [[ -n $(conda_client) ]]; then
  conda_environment bench/environment.yml build/cantera
  env=$PWD/build/cantera
  for program in cantera_peer cantera_enthalpy calls/cantera; do
    "${CXX-g++}" -std=c++20 -O2 -Iengine/include -isystem "$env/include" -isystem "$env/include/eigen3" \
      "bench/$program.cpp" -o "build/bench/${program#*/}" -L"$env/lib" -Lbuild \
      -Wl,--as-needed,--allow-shlib-undefined,-rpath,"$env/lib:$PWD/build" -lcantera -lfmt -lkindling
  done
  build/bench/cantera_enthalpy mechanisms/{h2,gri30}.yaml "${@/%//mech.yaml}"
  peer=(--peer build/bench/cantera_peer)
  OMP_NUM_THREADS=1 "$env/bin/python" bench/studies.py
  OMP_NUM_THREADS=1 "$env/bin/python" bench/flames.py mechanisms/h2.yaml:H2 mechanisms/gri30.yaml:CH4
  "${with_package[@]}" bench/calls/compare.py build/bench/cantera "$env/bin/python" \
    mechanisms/h2.yaml:H2 mechanisms/gri30.yaml:CH4 ${KINDLING_LARGE-}
fi
OMP_NUM_THREADS=1 python3 bench/throughput.py "${peer[@]}" --sizes build/bench/sizes.csv \
  ${KINDLING_RELEASE:+--release "$KINDLING_RELEASE"} "$@"
python3 -B bench/reduction.py
"${with_package[@]}" bench/banded.py

cd build/bench
cat sizes.csv
for program in host_costs banded work_precision stiffness; do
  printf '\n%s\n\n' "$program"
  "./$program"
done
./kernels_avx512 || ./kernels_avx2 || ./kernels_baseline
gnuplot ../../bench/plots.gp
echo "The plots are in build/bench."
