# Runs the tests under AddressSanitizer and UBSan. KINDLING_AVX=ON adds the wide kernels.
source scripts/common.bash
need "${test_packages[@]}"
configure build/sanitize -DKINDLING_TESTS=ON -DKINDLING_SANITIZE=address,undefined \
  -DCMAKE_BUILD_TYPE=Debug -DCMAKE_CXX_FLAGS_DEBUG=-Og -DKINDLING_AVX="${KINDLING_AVX-OFF}"
compile build/sanitize
run_tests build/sanitize "$@"
