find_package(doctest REQUIRED)

add_library(kindling_test_main OBJECT support/main.cpp)
target_link_libraries(kindling_test_main PUBLIC doctest::doctest)
target_include_directories(kindling_test_main PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(kindling_test_main PUBLIC
  DOCTEST_CONFIG_SUPER_FAST_ASSERTS KINDLING_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

# One test program: kindling_test(<name> SOURCES ... LIBRARIES ...).
function(kindling_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(test_${name} ${arg_SOURCES})
  target_link_libraries(test_${name} PRIVATE kindling_test_main ${arg_LIBRARIES})
  set_target_properties(test_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  add_test(NAME ${name} COMMAND test_${name})
endfunction()

add_subdirectory(mechanism)
add_subdirectory(formats)
add_subdirectory(cli)
