// The rate laws in Cantera's YAML, read and written.
#pragma once

#include <string>

#include "formats/gas/draft.hpp"
#include "formats/yaml/units.hpp"

namespace kindling::yaml {

// The law that a `type` names, with no parameters yet.
RateLaw law_of_type(const Node& type);
// Fills in the parameters of the reaction's law.
void read_rate(const Item& item, bool skips_colliders, gas::Draft& draft, Reaction& reaction);
// Multiplies the reaction's rate, both ways.
void scale_rate(Reaction& reaction, double factor);

// The lines of its type and parameters.
std::string spell_rate(const MechanismData& mechanism, const Reaction& reaction);

}  // namespace kindling::yaml
