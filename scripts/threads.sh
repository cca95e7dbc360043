# Runs solvers on separate std::threads under ThreadSanitizer.
source scripts/common.bash
need "${test_packages[@]}"
configure build/threads -DKINDLING_TESTS=ON -DKINDLING_SANITIZE=thread -DKINDLING_MPI=OFF \
  -DCMAKE_BUILD_TYPE=Debug -DCMAKE_CXX_FLAGS_DEBUG=-Og
compile build/threads test_solver
# The other tests use OpenMP, whose barriers it cannot see. It also needs a fixed address layout.
setarch -R build/threads/tests/test_solver --test-case='host threads*'
