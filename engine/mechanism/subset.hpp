// Takes species out of a gas mechanism.
#pragma once

#include <vector>

#include "mechanism/mechanism_data.hpp"

namespace kindling {

using SpeciesSet = std::vector<bool>;  // by species

// Those that the reaction cannot do without: its reactants, products and species with an order.
std::vector<std::size_t> participants(const Reaction& reaction);

// With the reactions among the kept species alone, and the elements that those have.
MechanismData subset(const MechanismData& mechanism, const SpeciesSet& kept);

}  // namespace kindling
