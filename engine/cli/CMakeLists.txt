# All but main(), so that the tests can run the command in their own process.
kindling_layer(cli
  batch.cpp check.cpp command_line.cpp generate.cpp report.cpp run.cpp sampler.cpp setup.cpp
  values.cpp)
target_link_libraries(kindling_cli PRIVATE CLI11::CLI11)
# Parsing the arguments takes no time, but optimising CLI11 takes a lot.
set_source_files_properties(command_line.cpp PROPERTIES
  COMPILE_OPTIONS -O0 COMPILE_DEFINITIONS KINDLING_VERSION="${PROJECT_VERSION}")

add_executable(kindling_command main.cpp)
target_link_libraries(kindling_command PRIVATE kindling_cli kindling)
set_target_properties(kindling_command PROPERTIES OUTPUT_NAME kindling)
