kindling_layer(host
  array_checks.cpp cell_input.cpp cell_output.cpp host_layout.cpp jacobian_layout.cpp
  parameter_binding.cpp)
