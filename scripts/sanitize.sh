# Runs the tests under AddressSanitizer and UBSan.
source scripts/common.bash
need "${test_packages[@]}"
configure build/sanitize -DKINDLING_TESTS=ON -DKINDLING_SANITIZE=address,undefined \
  -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0
compile build/sanitize
run_tests build/sanitize "$@"
