# Makes cmake --install and CPack first build what they deliver. Neither does so by itself, and after
# a build of the command alone they would find the libraries missing or out of date.
# Install rules run in order, so this file comes before all others that have any.
set(delivered kindling_shared kindling_static)
if(KINDLING_MPI)
  list(APPEND delivered kindling_mpi_shared kindling_mpi_static)
endif()
if(KINDLING_COMMAND)
  list(APPEND delivered kindling_command)
endif()
add_custom_target(kindling_delivered)
add_dependencies(kindling_delivered ${delivered})

install(CODE "execute_process(
  COMMAND \"${CMAKE_COMMAND}\" --build \"${PROJECT_BINARY_DIR}\" --config \"$<CONFIG>\"
          --target kindling_delivered
  COMMAND_ERROR_IS_FATAL ANY)")
