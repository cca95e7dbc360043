kindling_layer(driver
  cell_queue.cpp driver.cpp evaluate.cpp float_guard.cpp invariant_projection.cpp result_check.cpp team.cpp
  watcher.cpp worker.cpp)
target_link_libraries(kindling_driver PRIVATE OpenMP::OpenMP_CXX)
kindling_lane_sources(lane_code.cpp)
kindling_double_sources(lane_properties.cpp)
