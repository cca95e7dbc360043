# Finds SUNDIALS' KLU solver, sparse matrix and serial vector, as SundialsKLU::SundialsKLU.
# SUNDIALS' own package is no help: Debian's asks for MPI, PETSc and a KLU package that it lacks.
set(_sundials_variables SundialsKLU_INCLUDE_DIR SundialsKLU_SUITESPARSE_INCLUDE_DIR)

set(SundialsKLU_LIBRARIES)
foreach(_part sunlinsolklu sunmatrixsparse nvecserial)
  find_library(SundialsKLU_${_part} sundials_${_part})
  list(APPEND _sundials_variables SundialsKLU_${_part})
  list(APPEND SundialsKLU_LIBRARIES ${SundialsKLU_${_part}})
endforeach()

# The headers beside those libraries, since a machine may have another version too.
get_filename_component(_sundials_folder "${SundialsKLU_sunlinsolklu}" DIRECTORY)
set(_sundials_hints HINTS ${_sundials_folder}/../include ${_sundials_folder}/../../include)
find_path(SundialsKLU_INCLUDE_DIR sunlinsol/sunlinsol_klu.h ${_sundials_hints})
find_path(SundialsKLU_SUITESPARSE_INCLUDE_DIR klu.h ${_sundials_hints} PATH_SUFFIXES suitesparse)

if(SundialsKLU_INCLUDE_DIR)
  file(STRINGS ${SundialsKLU_INCLUDE_DIR}/sundials/sundials_config.h _sundials_line
    REGEX "define SUNDIALS_VERSION ")
  string(REGEX MATCH "[0-9.]+" SundialsKLU_VERSION "${_sundials_line}")
endif()

# From version 7 the shared code is a library of its own.
if(SundialsKLU_VERSION VERSION_GREATER_EQUAL 7)
  find_library(SundialsKLU_core sundials_core)
  list(APPEND _sundials_variables SundialsKLU_core)
  list(APPEND SundialsKLU_LIBRARIES ${SundialsKLU_core})
endif()
mark_as_advanced(${_sundials_variables})

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(SundialsKLU REQUIRED_VARS ${_sundials_variables})

if(SundialsKLU_FOUND AND NOT TARGET SundialsKLU::SundialsKLU)
  add_library(SundialsKLU::SundialsKLU INTERFACE IMPORTED)
  set_target_properties(SundialsKLU::SundialsKLU PROPERTIES
    INTERFACE_INCLUDE_DIRECTORIES "${SundialsKLU_INCLUDE_DIR};${SundialsKLU_SUITESPARSE_INCLUDE_DIR}"
    INTERFACE_LINK_LIBRARIES "${SundialsKLU_LIBRARIES}")
endif()
