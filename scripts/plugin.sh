# Builds the OpenFOAM plug-in, and installs it for the OpenFOAM whose environment is active.
source scripts/common.bash
[[ -n ${FOAM_USER_LIBBIN-} && -n $(type -P wmake) ]] ||
  fail "OpenFOAM's environment is not active; source its etc/bashrc, or activate its conda environment"
need "${build_packages[@]}" make
work=$PWD/build/plugin
export KINDLING_DIR=$FOAM_USER_LIBBIN/kindling

# mpi_file NAME compile|link: the file that OpenFOAM's flags for MPI lead the compiler to.
mpi_file() {
  local flags trace=(-M -include mpi.h)
  read -ra flags < <(MPI_ARCH_PATH=${MPI_ARCH_PATH-$WM_PROJECT_DIR} wmake "-show-mpi-$2")
  [[ $2 == compile ]] || trace=(-shared -Wl,--trace -o "$work/probe.so")
  "${CXX-g++}" "${trace[@]}" -x c++ /dev/null -x none "${flags[@]}" | grep -oE "[^ (]*/$1" | sed -n 1p ||
    fail "cannot find OpenFOAM's MPI (${WM_MPLIB-none}) with the flags: ${flags[*]}"
}

# A copy of the engine for this OpenFOAM alone, since the two must have the same MPI.
mkdir -p "$work"
header=$(mpi_file 'mpi\.h' compile)
library=$(mpi_file 'libmpi[a-z_]*\.so' link)
configure "$work/kindling" -DKINDLING_COMMAND=OFF -DCMAKE_INSTALL_LIBDIR=lib \
  -DCMAKE_REQUIRE_FIND_PACKAGE_MPI=ON -DCMAKE_DISABLE_FIND_PACKAGE_PkgConfig=ON \
  -DMPI_SKIP_COMPILER_WRAPPER=ON -DMPI_C_HEADER_DIR="${header%/*}" \
  -DMPI_C_LIB_NAMES=mpi -DMPI_mpi_LIBRARY="$library" -DCMAKE_INSTALL_RPATH="${library%/*}"
compile "$work/kindling"
cmake --install "$work/kindling" --prefix "$KINDLING_DIR" >/dev/null

# wmake writes beside the sources, and would keep objects that were made for another OpenFOAM.
rm -rf "$work/source"
mkdir -p "$work/source/Make"
cp engine/bindings/openfoam/*.[ch]pp "$work/source"
cp engine/bindings/openfoam/Make/{files,options} "$work/source/Make"
wmake -s -j "$(nproc)" libso "$work/source"

# A solver only warns of a library that it cannot load.
foamHasLibrary -verbose kindlingChemistry || fail "OpenFOAM cannot load the plug-in"
echo "dev: installed $FOAM_USER_LIBBIN/libkindlingChemistry.so"
