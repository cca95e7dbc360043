// Reads the `thermo` mapping of a species in Cantera YAML.
#pragma once

#include "formats/yaml/units.hpp"
#include "mechanism/thermo.hpp"

namespace kindling::yaml {

Thermo read_thermo(const Node& thermo, const Units& outer_units);

}  // namespace kindling::yaml
