kindling_layer(studies ignition.cpp sampler.cpp)
