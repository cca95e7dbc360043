kindling_layer(driver advance.cpp cell_queue.cpp evaluate.cpp team.cpp trace.cpp worker.cpp)
target_link_libraries(kindling_driver PRIVATE OpenMP::OpenMP_CXX)
kindling_lane_sources(lane_group.cpp)
