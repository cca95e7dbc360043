# Cross-builds the lane tests for aarch64 with NEON, and runs them under qemu-user.
source scripts/common.bash
need cmake ninja-build qemu-user
CONDA_SUBDIR=linux-aarch64 conda_environment tests/arm/environment.yml build/arm/libraries
conda_environment tests/arm/compiler.yml build/arm/compiler
compiler=$PWD/build/arm/compiler/bin/aarch64-conda-linux-gnu
libraries=$PWD/build/arm/libraries

configure build/arm/kindling -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=aarch64 \
  -DCMAKE_C_COMPILER="$compiler-gcc" -DCMAKE_CXX_COMPILER="$compiler-g++" \
  -DCMAKE_PREFIX_PATH="$libraries" -DCMAKE_IGNORE_PREFIX_PATH="/usr;/" \
  -DCMAKE_EXE_LINKER_FLAGS="-Wl,-rpath,$libraries/lib -Wl,--allow-shlib-undefined" \
  -DCMAKE_CROSSCOMPILING_EMULATOR="qemu-aarch64;-L;$("$compiler-gcc" -print-sysroot)" \
  -DKINDLING_TESTS=ON -DKINDLING_MPI=OFF -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0
compile build/arm/kindling test_{lanes,ode,batch}
run_tests build/arm/kindling -R '^(lanes|ode|batch)$'
