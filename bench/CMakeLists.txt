# What the tests share with the benchmarks.
find_library(KINDLING_CVODE sundials_cvode REQUIRED)
find_library(KINDLING_IDA sundials_ida REQUIRED)
add_library(kindling_yardsticks STATIC
  generator.cpp sampled_cells.cpp sundials_peers.cpp test_set.cpp)
target_include_directories(kindling_yardsticks PUBLIC .)
target_compile_definitions(kindling_yardsticks PUBLIC KINDLING_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(kindling_yardsticks PUBLIC kindling_internals
  PRIVATE kindling_cli ${KINDLING_CVODE} ${KINDLING_IDA} SundialsKLU::SundialsKLU)
if(NOT KINDLING_BENCHMARKS)
  return()
endif()

function(kindling_benchmark name)
  add_executable(bench_${name} ${ARGN})
  target_link_libraries(bench_${name} PRIVATE kindling_yardsticks)
  set_target_properties(bench_${name} PROPERTIES
    OUTPUT_NAME ${name} RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
endfunction()

kindling_benchmark(work_precision work_precision.cpp)
