kindling_layer(simd float_environment.cpp isa.cpp)
