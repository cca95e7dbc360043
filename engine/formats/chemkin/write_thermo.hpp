// Writes the THERMO sections of a Chemkin file.
#pragma once

#include <string>

#include "mechanism/mechanism_data.hpp"

namespace kindling::chemkin {

// NASA-7 where that can hold a species, and a second section of NASA-9 for the rest.
std::string thermo_sections(const MechanismData& mechanism);

}  // namespace kindling::chemkin
