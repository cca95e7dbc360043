kindling_layer(c functions.cpp structs.cpp)
