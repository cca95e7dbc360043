kindling_layer(batch
  advance.cpp evaluate.cpp host_cells.cpp mechanism.cpp parameter_binding.cpp setup.cpp solver.cpp
  status.cpp trace.cpp worker.cpp)
target_link_libraries(kindling_batch PRIVATE OpenMP::OpenMP_CXX)
kindling_lane_sources(lane_group.cpp)
