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
kindling_benchmark(stiffness stiffness.cpp)
kindling_benchmark(banded banded.cpp)
kindling_benchmark(calls calls/ours.cpp)
kindling_benchmark(generate generate.cpp)
kindling_benchmark(host_costs host_costs.cpp)
if(KINDLING_MPI)
  kindling_benchmark(balance balance.cpp)
  target_link_libraries(bench_balance PRIVATE kindling_mpi_static)
endif()

find_package(benchmark REQUIRED)
foreach(isa baseline ${KINDLING_WIDE_ISAS})
  kindling_benchmark(kernels_${isa} kernels.cpp $<TARGET_OBJECTS:kindling_${isa}>)
  target_link_libraries(bench_kernels_${isa} PRIVATE benchmark::benchmark)
  target_include_directories(bench_kernels_${isa} SYSTEM PRIVATE ${xsimd_INCLUDE_DIRS})
  target_compile_definitions(bench_kernels_${isa} PRIVATE KINDLING_ISA=${isa})
  target_compile_options(bench_kernels_${isa} PRIVATE ${kindling_flags_${isa}} -ffp-contract=off)
endforeach()
