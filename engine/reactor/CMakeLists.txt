kindling_layer(reactor constraint_plan.cpp reactor_model.cpp signal.cpp)
kindling_lane_sources(
  cell_system.cpp energy_closure.cpp lane_constraints.cpp lane_exhaustion.cpp lane_reactor.cpp lane_tolerances.cpp)
