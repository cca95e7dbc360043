kindling_layer(mechanism
  periodic_table.cpp
)
