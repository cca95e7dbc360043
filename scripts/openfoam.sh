# Builds the OpenFOAM plug-in, and compares it with OpenFOAM's own solver on its tutorials.
source scripts/common.bash
need "${build_packages[@]}" make
conda_environment tests/openfoam/environment.yml build/openfoam/env
env=$PWD/build/openfoam/env

# The engine, built against OpenFOAM's MPI and nothing else of that environment.
export KINDLING_DIR=$PWD/build/openfoam/prefix
mkdir -p build/openfoam/{mpi,source}
cp -u "$env"/include/mpi*.h build/openfoam/mpi
configure build/openfoam/kindling -DKINDLING_COMMAND=OFF -DCMAKE_INSTALL_LIBDIR=lib \
  -DMPI_C_HEADER_DIR="$PWD/build/openfoam/mpi" -DMPI_C_LIB_NAMES=mpi -DMPI_SKIP_COMPILER_WRAPPER=ON \
  -DCMAKE_DISABLE_FIND_PACKAGE_PkgConfig=ON \
  -DMPI_mpi_LIBRARY="$env/lib/libmpi.so" -DCMAKE_INSTALL_RPATH="$env/lib"
compile build/openfoam/kindling
cmake --install build/openfoam/kindling --prefix "$KINDLING_DIR" >/dev/null

activate build/openfoam/env
cp -ru engine/bindings/openfoam/. build/openfoam/source
# conda-forge's wmake names no compiler, and looks for the headers in the wrong place.
GXX=${CXX-g++} MAKEFLAGS="LIB_SRC=$env/include/OpenFOAM-2412/src" MPI_ARCH_PATH=$env \
  wmake -s -j "$(nproc)" libso build/openfoam/source
bash tests/openfoam/compare.sh "$PWD/build/openfoam/cases"
