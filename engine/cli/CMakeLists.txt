# All but main(), so that the tests can run the command in their own process.
kindling_layer(cli
  arguments/command_line.cpp arguments/values.cpp
  commands/analysis.cpp commands/batch.cpp commands/check.cpp commands/commands.cpp
  commands/flame.cpp commands/generate.cpp commands/ignition.cpp commands/profile.cpp commands/reduce.cpp
  commands/run.cpp commands/setup.cpp commands/steady.cpp commands/thermo.cpp
  output/history_plot.cpp output/json.cpp output/mechanism_file.cpp output/outputs.cpp
  output/plot.cpp output/profile_report.cpp output/reaction_report.cpp output/report.cpp)
target_link_libraries(kindling_cli PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json
  PUBLIC kindling_internals)
if(KINDLING_MPI)
  target_sources(kindling_cli PRIVATE commands/ranks_mpi.cpp)
  target_link_libraries(kindling_cli PUBLIC kindling_mpi_static)
else()
  target_sources(kindling_cli PRIVATE commands/ranks_none.cpp)
endif()
# Optimising CLI11 fully takes long. Not at all, and the linker gives everyone its slow std::string.
set_source_files_properties(arguments/command_line.cpp PROPERTIES
  COMPILE_OPTIONS $<${kindling_optimised}:-O1>)

add_executable(kindling_command main.cpp)
target_link_libraries(kindling_command PRIVATE kindling_cli)
set_target_properties(kindling_command PROPERTIES
  OUTPUT_NAME kindling INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS kindling_command)
