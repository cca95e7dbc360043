# All but main(), so that the tests can run the command in their own process.
kindling_layer(cli
  batch.cpp check.cpp command_line.cpp generate.cpp history_plot.cpp ignition.cpp plot.cpp
  profile.cpp profile_report.cpp report.cpp run.cpp sampler.cpp setup.cpp values.cpp)
target_link_libraries(kindling_cli PRIVATE CLI11::CLI11 PUBLIC kindling_internals)
if(KINDLING_MPI)
  target_sources(kindling_cli PRIVATE ranks_mpi.cpp)
  target_link_libraries(kindling_cli PUBLIC kindling_mpi_static)
else()
  target_sources(kindling_cli PRIVATE ranks_none.cpp)
endif()
# Optimising CLI11 fully takes long. Not at all, and the linker gives everyone its slow std::string.
set_source_files_properties(command_line.cpp PROPERTIES
  COMPILE_OPTIONS $<${kindling_optimised}:-O1> COMPILE_DEFINITIONS KINDLING_VERSION="${PROJECT_VERSION}")

add_executable(kindling_command main.cpp)
target_link_libraries(kindling_command PRIVATE kindling_cli)
set_target_properties(kindling_command PROPERTIES
  OUTPUT_NAME kindling INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS kindling_command)
