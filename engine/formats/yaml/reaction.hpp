// Reads one reaction of a Cantera YAML file.
#pragma once

#include "formats/gas/draft.hpp"
#include "formats/yaml/units.hpp"

namespace kindling::yaml {

// What the phase says to do about species that it does not have.
struct Undeclared {
  bool drops_reaction = false;
  bool drops_efficiency = false;
};

void read_reaction(const Item& item, Undeclared undeclared, gas::Draft& draft);

}  // namespace kindling::yaml
