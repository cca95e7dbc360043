# Runs the tests of the batch call on emulated x86 processors without AVX and without AVX-512.
source scripts/common.bash
need "${test_packages[@]}" qemu-user
# Link-time optimisation is the likeliest way for wide instructions to leak into the baseline.
configure build/emulate -DKINDLING_TESTS=ON -DCMAKE_INTERPROCEDURAL_OPTIMIZATION=ON
compile build/emulate kindling_command test_solver

for pair in Nehalem:baseline Haswell:avx2; do
  emulator=(qemu-x86_64 -cpu "${pair%:*},check=off")
  "${emulator[@]}" build/emulate/kindling run mechanisms/robertson.kpp --end 1 --out /dev/null --stats - |
    grep "\"isa\": \"${pair#*:}\""
  # qemu-user 7 itself aborts when a forked child starts a thread.
  "${emulator[@]}" build/emulate/tests/test_solver --test-case-exclude='a child of fork*'
done
