find_package(doctest REQUIRED)

add_library(kindling_testing INTERFACE)
target_link_libraries(kindling_testing INTERFACE doctest::doctest kindling_yardsticks)
target_include_directories(kindling_testing INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(kindling_testing INTERFACE DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
# The tests' own code is not what takes their time, and optimising it would treble the build's.
target_compile_options(kindling_testing INTERFACE -O0)
add_library(kindling_test_main OBJECT support/main.cpp)
target_link_libraries(kindling_test_main PUBLIC kindling_testing)

function(kindling_test_program name)
  add_executable(test_${name} ${ARGN})
  target_link_libraries(test_${name} PRIVATE kindling_testing)
  set_target_properties(test_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
endfunction()

function(kindling_test name)
  kindling_test_program(${name} ${ARGN})
  target_link_libraries(test_${name} PRIVATE kindling_test_main)
  add_test(NAME ${name} COMMAND test_${name})
endfunction()

kindling_test(text text/text_test.cpp)
kindling_test(mechanism mechanism/invariants_test.cpp mechanism/reaction_checks_test.cpp)
kindling_test(formats
  formats/chemkin_reactions_test.cpp formats/chemkin_sections_test.cpp formats/meaning_test.cpp
  formats/validation_test.cpp formats/writers_test.cpp formats/yaml_test.cpp)
kindling_test(kpp formats/fortran_test.cpp formats/kpp_test.cpp)
kindling_test(tables tables/table_test.cpp)
if(KINDLING_WIDE_ISAS)
  kindling_test(codegen codegen/routine_test.cpp)
endif()
kindling_test(host host/arrays_test.cpp)
kindling_test(kinetics kinetics/rate_laws_test.cpp)

# The lane code's own tests, on each instruction set that this machine runs.
include(CheckCXXSourceRuns)
set(processor_flag_avx2 avx2)
set(processor_flag_avx512 avx512vl)
foreach(isa baseline ${KINDLING_WIDE_ISAS})
  set(own bdf/formula_test.cpp bdf/integrator_test.cpp)
  if(NOT isa STREQUAL baseline)
    check_cxx_source_runs(
      "int main() { return !__builtin_cpu_supports(\"${processor_flag_${isa}}\"); }" runs_${isa})
    if(NOT runs_${isa})
      continue()
    endif()
    set(own $<TARGET_OBJECTS:kindling_${isa}>)
  endif()
  kindling_test(lanes_${isa} ${own} simd/maths_test.cpp linalg/lu_test.cpp reactor/jacobian_test.cpp)
  target_compile_definitions(test_lanes_${isa} PRIVATE KINDLING_ISA=${isa})
  target_compile_options(test_lanes_${isa} PRIVATE ${kindling_flags_${isa}})
  kindling_test(float_${isa} simd/maths_test.cpp)
  target_compile_definitions(test_float_${isa} PRIVATE KINDLING_ISA=${isa}_float KINDLING_FLOAT)
  target_compile_options(test_float_${isa} PRIVATE ${kindling_flags_${isa}})
  foreach(name lanes float)
    target_include_directories(test_${name}_${isa} SYSTEM PRIVATE ${xsimd_INCLUDE_DIRS})
  endforeach()
endforeach()

kindling_test(ode ode/algebraic_test.cpp ode/stiff_test.cpp)
kindling_test(solver
  solver/accuracy_test.cpp solver/guest_test.cpp solver/layout_test.cpp solver/splitting_test.cpp
  solver/generated_test.cpp solver/narrow_test.cpp bindings/c_test.cpp)
target_link_libraries(test_solver PRIVATE OpenMP::OpenMP_CXX SundialsKLU::SundialsKLU)
kindling_test(driver driver/hard_cells_test.cpp driver/precision_test.cpp driver/retries_test.cpp driver/sweep_test.cpp)
kindling_test(oracle oracle/air_test.cpp oracle/box_test.cpp oracle/gas_test.cpp)
kindling_test(allocation solver/allocation_test.cpp)
kindling_test(cli cli/command_test.cpp cli/defaults_test.cpp cli/options_test.cpp)
kindling_test(studies studies/questions_test.cpp studies/reactors_test.cpp
  studies/sensitivity_test.cpp studies/steady_test.cpp studies/thermo_test.cpp)
kindling_test(flames studies/flame_test.cpp)
kindling_test(reduction studies/quasi_steady_test.cpp studies/reduction_test.cpp)

if(KINDLING_MPI)
  # Shared memory alone, as root too, and with more ranks than cores.
  set(mpi_environment
    OMPI_MCA_pml=ob1 OMPI_MCA_btl=^tcp,openib,ofi,uct OMPI_MCA_oob_tcp_if_include=lo
    OMPI_MCA_btl_vader_single_copy_mechanism=none OMPI_MCA_plm=^rsh
    OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_rmaps_base_oversubscribe=1
    PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe OMP_NUM_THREADS=1
    ASAN_OPTIONS=detect_leaks=0)  # Open MPI has its own
  kindling_test(plan bindings/plan_test.cpp)
  kindling_test_program(mpi bindings/mpi_test.cpp)
  foreach(name plan mpi)
    target_link_libraries(test_${name} PRIVATE kindling_mpi_static)
  endforeach()
  foreach(ranks 1 2 3 4)
    add_test(NAME mpi_${ranks}
      COMMAND ${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG} ${ranks} $<TARGET_FILE:test_mpi>)
    set_tests_properties(mpi_${ranks} PROPERTIES ENVIRONMENT "${mpi_environment}" TIMEOUT 300)
  endforeach()
  add_test(NAME mpi_command COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/cli/ranks.sh
    ${MPIEXEC_EXECUTABLE} $<TARGET_FILE:kindling_command>)
  set_tests_properties(mpi_command PROPERTIES ENVIRONMENT "${mpi_environment}" TIMEOUT 300)
endif()

# The tests build these hosts as projects of their own. This only shows them to clang-tidy.
file(GLOB_RECURSE hosts ${PROJECT_SOURCE_DIR}/examples/*.c* hosts/*.c*)
if(NOT KINDLING_MPI)
  list(FILTER hosts EXCLUDE REGEX mpi_host)
endif()
add_library(kindling_hosts OBJECT EXCLUDE_FROM_ALL ${hosts})
set_target_properties(kindling_hosts PROPERTIES UNITY_BUILD OFF)
target_link_libraries(kindling_hosts PRIVATE kindling::kindling $<TARGET_NAME_IF_EXISTS:kindling::mpi>)

add_test(NAME layers COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/layers.sh)
add_test(NAME declarations COMMAND python3 -B -m declarations --check
  WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})

# These load the library into programs that were built without the sanitizers, or repeat at length
# what the other tests cover.
if(KINDLING_SANITIZE)
  return()
endif()
add_test(NAME guide COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/cli/guide.sh $<TARGET_FILE:kindling_command>)
set(host_environment BUILD=${PROJECT_BINARY_DIR} ${mpi_environment})
if(KINDLING_MPI)
  list(APPEND host_environment MPIEXEC=${MPIEXEC_EXECUTABLE})
endif()
set(includes "$<JOIN:$<TARGET_PROPERTY:kindling_formats,INCLUDE_DIRECTORIES>,;-I>")
add_test(NAME forgotten_law COMMAND_EXPAND_LISTS
  COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/kinetics/forgotten_law.sh ${CMAKE_CXX_COMPILER} "-I${includes}")
foreach(name installed symbols)
  add_test(NAME ${name} COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/hosts/${name}.sh)
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${host_environment}" TIMEOUT 600)
endforeach()
if(KINDLING_PYTHON)
  add_test(NAME python
    COMMAND ${kindling_python} -B -m pytest -q -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR}/python)
  set_tests_properties(python PROPERTIES ENVIRONMENT PYTHONPATH=${PROJECT_BINARY_DIR}/python)
endif()
