# Cross-builds the lane tests for aarch64 with NEON, and runs them under qemu-user.
source scripts/common.bash
need cmake ninja-build g++-aarch64-linux-gnu qemu-user

# Debian's arm64 libraries, unpacked beside the build. The system's own packages stay as they are.
root=$PWD/build/arm/root
if [[ ! -d $root/usr ]]; then
  mkdir -p "$root/lists/partial"
  apt=(apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64 -o APT::Sandbox::User="$(id -un)"
    -o Dir::State::lists="$root/lists" -o Dir::State::status=/dev/null -o Dir::Cache="$root")
  "${apt[@]}" update
  (cd "$root" && "${apt[@]}" download lib{xsimd,cli11,fast-float,fmt,yaml,sundials,suitesparse}-dev \
    libunistring{-dev,2} nlohmann-json3-dev doctest-dev xtl-dev \
    lib{fmt9,yaml-0-2,amd2,btf1,colamd2,klu1,suitesparseconfig5} \
    libsundials-{cvode6,ida6,nvecserial6,sunlinsol3,sunmatrix4})
  for package in "$root"/*.deb; do dpkg-deb -x "$package" "$root"; done
fi

libraries=$root/usr/lib/aarch64-linux-gnu
configure build/arm/kindling -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=aarch64 \
  -DCMAKE_C_COMPILER=aarch64-linux-gnu-gcc -DCMAKE_CXX_COMPILER=aarch64-linux-gnu-g++ \
  -DCMAKE_PREFIX_PATH="$root/usr" -DCMAKE_EXE_LINKER_FLAGS="-Wl,-rpath-link,$libraries" \
  -DCMAKE_CROSSCOMPILING_EMULATOR="qemu-aarch64;-L;/usr/aarch64-linux-gnu;-E;LD_LIBRARY_PATH=$libraries" \
  -DKINDLING_TESTS=ON -DKINDLING_MPI=OFF
compile build/arm/kindling test_{lanes_baseline,kinetics,ode,driver,solver}
run_tests build/arm/kindling -R '^(lanes_baseline|kinetics|ode|driver)$'
# qemu-user 7 itself aborts when a forked child starts a thread.
qemu-aarch64 -L /usr/aarch64-linux-gnu -E LD_LIBRARY_PATH="$libraries" \
  build/arm/kindling/tests/test_solver --test-case-exclude='a child of fork*'
