kindling_layer(bdf demands.cpp)
kindling_lane_sources(history.cpp integrator.cpp newton.cpp step_control.cpp)
