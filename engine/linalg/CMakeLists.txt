kindling_layer(linalg
  dependent_rows.cpp klu.cpp lu_code.cpp lu_pattern.cpp ordering.cpp ritz_values.cpp
  sparse_map.cpp sparsity.cpp)
target_link_libraries(kindling_linalg PRIVATE SundialsKLU::SundialsKLU)
kindling_lane_sources(lane_solver.cpp threshold_lu.cpp)
