kindling_layer(bdf demands.cpp)
kindling_lane_sources(
  growth_watch.cpp history.cpp integrator.cpp kink_crossing.cpp newton.cpp quadrature.cpp
  seed_watch.cpp step_control.cpp)
