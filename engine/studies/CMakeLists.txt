kindling_layer(studies ignition.cpp)
