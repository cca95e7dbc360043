kindling_layer(reactor constraint_plan.cpp reactor_model.cpp sunlight.cpp)
kindling_lane_sources(
  cell_system.cpp lane_constraints.cpp lane_exhaustion.cpp lane_reactor.cpp lane_tolerances.cpp)
