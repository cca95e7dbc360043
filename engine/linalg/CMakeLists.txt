kindling_layer(linalg
  colouring.cpp dependent_rows.cpp klu.cpp lu_pattern.cpp ordering.cpp ritz_values.cpp
  spanning_rows.cpp sparse_map.cpp sparsity.cpp)
target_link_libraries(kindling_linalg PRIVATE SundialsKLU::SundialsKLU)
target_sources(kindling_traced PRIVATE lu_code.cpp)
kindling_lane_sources(lane_solver.cpp threshold_lu.cpp)
