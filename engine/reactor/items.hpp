// What an array has an item for.
#pragma once

namespace kindling {

enum class Items {
  one,
  per_species,
  per_multiplier,
  per_parameter,  // of a KPP model
  per_reaction,
  per_derivative,  // each reaction, T, P and each species
  per_exchange,    // each species, for each of the ExchangeTerms
};

struct InputTraits {
  Items items;
  double if_absent;  // the value at which it has no effect
};

}  // namespace kindling
