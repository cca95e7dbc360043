# Runs the tests of the batch call on emulated x86 processors without AVX and without AVX-512.
source scripts/common.bash
need "${test_packages[@]}" qemu-user
configure build -DKINDLING_TESTS=ON
compile build kindling_command test_solver

for pair in Nehalem:baseline Haswell:avx2; do
  emulator=(qemu-x86_64 -cpu "${pair%:*},check=off")
  "${emulator[@]}" build/kindling run mechanisms/robertson.kpp --end 1 --out /dev/null --stats - |
    grep "\"isa\": \"${pair#*:}\""
  "${emulator[@]}" build/tests/test_solver
done
