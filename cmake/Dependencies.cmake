# Finds the libraries that the engine and the command use. Installs nothing.
find_package(OpenMP REQUIRED COMPONENTS CXX)
find_package(fmt REQUIRED)
find_package(xsimd REQUIRED)
find_package(SundialsKLU REQUIRED)
find_package(FastFloat REQUIRED)
find_path(KINDLING_UNISTRING_INCLUDE_DIR uniconv.h REQUIRED)
find_library(KINDLING_UNISTRING unistring REQUIRED)

find_package(yaml-cpp REQUIRED)
if(NOT TARGET yaml-cpp::yaml-cpp)  # named so from 0.8
  add_library(yaml-cpp::yaml-cpp ALIAS yaml-cpp)
endif()

if(KINDLING_COMMAND)
  find_package(CLI11 REQUIRED)
  find_package(nlohmann_json 3.9 REQUIRED)
endif()
if(KINDLING_MPI)
  find_package(MPI COMPONENTS C)
  set(KINDLING_MPI ${MPI_C_FOUND})
  set(kindling_mpi_definitions OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
endif()

# As files, not targets, so that a C or Fortran project can link the static library without
# finding these packages.
get_target_property(fmt_file fmt::fmt LOCATION)
get_target_property(yaml_file yaml-cpp::yaml-cpp LOCATION)
set(cxx_runtime ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
list(FILTER cxx_runtime INCLUDE REGEX "^(stdc\\+\\+|c\\+\\+|m)$")
set(kindling_needs
  ${SundialsKLU_LIBRARIES} ${fmt_file} ${yaml_file} ${KINDLING_UNISTRING}
  ${OpenMP_CXX_LIBRARIES} ${cxx_runtime})
