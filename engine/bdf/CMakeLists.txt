kindling_layer(bdf demands.cpp)
kindling_lane_sources(
  history.cpp integrator.cpp kink_crossing.cpp newton.cpp quadrature.cpp
  step_control.cpp traces.cpp)
