kindling_layer(linalg
  dependent_rows.cpp klu.cpp lu_pattern.cpp lu_schedule.cpp ordering.cpp sparse_map.cpp sparsity.cpp)
target_link_libraries(kindling_linalg PRIVATE SundialsKLU::SundialsKLU)
kindling_kernel_sources(dense_lu.cpp lane_lu.cpp)
kindling_lane_sources(lane_solver.cpp)
