kindling_layer(mechanism
  duplicates.cpp enclosure.cpp fingerprint.cpp formula_builder.cpp formula_inputs.cpp
  periodic_table.cpp premixer.cpp reaction_terms.cpp stoichiometry.cpp subset.cpp
  invariants/echelon.cpp invariants/invariants.cpp invariants/modular.cpp)
