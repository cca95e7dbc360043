kindling_layer(mechanism
  duplicates.cpp
  formula_builder.cpp
  formula_inputs.cpp
  periodic_table.cpp
  reaction_terms.cpp
)
