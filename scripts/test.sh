# Builds everything and runs the tests. Arguments go to ctest.
source scripts/common.bash
need "${test_packages[@]}"
configure build -DKINDLING_TESTS=ON -DKINDLING_BENCHMARKS=ON "${python_options[@]}"
compile build
run_tests build "$@"
