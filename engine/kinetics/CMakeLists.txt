kindling_layer(kinetics
  channels.cpp coefficient_table.cpp fast_equilibria.cpp formula_plan.cpp kinetics_table.cpp mixture_energy.cpp
  state_sums.cpp thermo_table.cpp)
kindling_kernel_sources(
  formula_nodes.cpp lane_coefficients.cpp lane_factors.cpp lane_kinetics.cpp lane_thermo.cpp
  mass_action.cpp)
