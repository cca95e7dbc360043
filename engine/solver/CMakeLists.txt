kindling_layer(solver
  failed_cells.cpp forcing_binding.cpp mechanism.cpp setup.cpp solver.cpp status.cpp workspace.cpp)
