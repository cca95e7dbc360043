kindling_layer(driver advance.cpp cell_queue.cpp evaluate.cpp trace.cpp worker.cpp)
kindling_lane_sources(lane_group.cpp)
