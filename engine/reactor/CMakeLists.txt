kindling_layer(reactor constraint_plan.cpp jumps.cpp quasi_steady_plan.cpp rate_course.cpp
  reactor_model.cpp sun.cpp time_series.cpp)
kindling_lane_sources(
  cell_system.cpp energy_closure.cpp lane_budget.cpp lane_constraints.cpp drop_tolerance.cpp
  lane_exhaustion.cpp lane_inputs.cpp lane_integrals.cpp lane_quasi_steady.cpp
  lane_reactor.cpp lane_tolerances.cpp)
kindling_traced_sources(machine_code.cpp)
target_sources(kindling_traced PRIVATE formula_code.cpp)
kindling_double_sources(adjoint_system.cpp lane_stability.cpp)
