kindling_layer(mechanism
  duplicates.cpp
  periodic_table.cpp
  reaction_terms.cpp
)
