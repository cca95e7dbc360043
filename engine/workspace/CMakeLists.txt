kindling_layer(workspace code_maker.cpp forcing_binding.cpp mechanism.cpp setup.cpp workspace.cpp)
