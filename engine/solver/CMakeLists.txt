kindling_layer(solver failed_cells.cpp solver.cpp status.cpp)
