# Finds the libraries that the engine and the command use. Installs nothing.
find_package(OpenMP REQUIRED COMPONENTS CXX)
find_package(fmt REQUIRED)
find_package(xsimd REQUIRED)
find_package(SundialsKLU REQUIRED)
find_package(CLI11 REQUIRED)
find_package(FastFloat REQUIRED)

find_package(yaml-cpp REQUIRED)
if(NOT TARGET yaml-cpp::yaml-cpp)  # named so from 0.8
  add_library(yaml-cpp::yaml-cpp ALIAS yaml-cpp)
endif()
