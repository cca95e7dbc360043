# Hosts as written against release 0.1. Never edit them: every later release must build and run
# them. Each takes the path of h2.yaml and prints the end temperatures of the same four cells.
cmake_minimum_required(VERSION 3.22)
project(frozen_host LANGUAGES ${LANGUAGE})

if(REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(kindling GIT_REPOSITORY ${REPOSITORY} GIT_TAG ${COMMIT})
  FetchContent_MakeAvailable(kindling)
else()
  find_package(kindling 0.1 REQUIRED OPTIONAL_COMPONENTS mpi)
endif()

set(ending_C c)
set(ending_CXX cpp)
set(ending_Fortran f90)
add_executable(host host.${ending_${LANGUAGE}})
target_link_libraries(host PRIVATE kindling::kindling)
if(kindling_mpi_FOUND)
  add_executable(mpi_host mpi_host.${ending_${LANGUAGE}})
  target_link_libraries(mpi_host PRIVATE kindling::mpi)
endif()
