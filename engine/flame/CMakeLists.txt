kindling_layer(flame
  anderson_mixing.cpp flame_equations.cpp flame_gradient.cpp flame_solver.cpp grid.cpp iteration.cpp)
kindling_double_sources(block_solver.cpp face_fluxes.cpp lane_flame.cpp)
