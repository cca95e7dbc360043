kindling_layer(solver failed_cells.cpp mechanism.cpp setup.cpp solver.cpp status.cpp workspace.cpp)
