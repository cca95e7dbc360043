kindling_layer(workspace forcing_binding.cpp mechanism.cpp setup.cpp workspace.cpp)
