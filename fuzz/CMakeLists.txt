# One libFuzzer program for each parser. ./dev fuzz runs them.
foreach(parser chemkin yaml kpp table)
  add_executable(fuzz_${parser} ${parser}.cpp)
  target_link_libraries(fuzz_${parser} PRIVATE kindling_internals)
  target_link_options(fuzz_${parser} PRIVATE -fsanitize=fuzzer)
endforeach()
target_compile_definitions(fuzz_table PRIVATE KINDLING_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
