# Finds the libraries that the engine and the command use. Installs nothing.

# The least versions are those that are tested. find_package(name version) would not do, since some
# packages take a later major version for a mismatch.
macro(kindling_find name least)
  find_package(${name} REQUIRED)
  if(${name}_VERSION VERSION_LESS ${least})
    message(FATAL_ERROR "${name} ${${name}_VERSION} is too old: kindling needs ${least} or later")
  endif()
endmacro()

find_package(OpenMP REQUIRED COMPONENTS CXX)
kindling_find(fmt 9.1)
kindling_find(xsimd 8.1)
kindling_find(SundialsKLU 6.4)
kindling_find(FastFloat 3.9)
find_path(KINDLING_UNISTRING_INCLUDE_DIR uniconv.h REQUIRED)
find_library(KINDLING_UNISTRING unistring REQUIRED)
find_path(KINDLING_YAML_INCLUDE_DIR yaml.h REQUIRED)
find_library(KINDLING_YAML yaml REQUIRED)

if(KINDLING_COMMAND)
  kindling_find(CLI11 2.1)
  kindling_find(nlohmann_json 3.9)
endif()
if(KINDLING_MPI)
  find_package(MPI COMPONENTS C)
  set(KINDLING_MPI ${MPI_C_FOUND})
  set(kindling_mpi_definitions OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
endif()

# As files, not targets, so that a C or Fortran project can link the static library without
# finding these packages.
get_target_property(fmt_file fmt::fmt LOCATION)
set(cxx_runtime ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
list(FILTER cxx_runtime INCLUDE REGEX "^(stdc\\+\\+|c\\+\\+|m)$")
set(kindling_needs
  ${SundialsKLU_LIBRARIES} ${fmt_file} ${KINDLING_YAML} ${KINDLING_UNISTRING}
  ${OpenMP_CXX_LIBRARIES} ${cxx_runtime})
