// What a reaction does to the amounts of the species.
#pragma once

#include <vector>

#include "mechanism/mechanism_data.hpp"

namespace kindling {

// Products less reactants, ascending by species, without zeros and without fixed species.
std::vector<Term> net_change(const Reaction& reaction, const MechanismData& mechanism);

}  // namespace kindling
