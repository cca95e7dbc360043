kindling_layer(batch
  advance.cpp array_checks.cpp cell_input.cpp cell_output.cpp cell_queue.cpp evaluate.cpp
  failed_cells.cpp host_layout.cpp ignition.cpp jacobian_layout.cpp mechanism.cpp
  parameter_binding.cpp setup.cpp solver.cpp status.cpp trace.cpp worker.cpp
  workspace.cpp)
target_link_libraries(kindling_batch PRIVATE OpenMP::OpenMP_CXX)
kindling_lane_sources(lane_group.cpp)
