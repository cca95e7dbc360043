kindling_layer(sampling sampler.cpp)
