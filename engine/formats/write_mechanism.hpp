// Writes a gas mechanism as the text of a file. Throws an Error for what the format cannot hold.
#pragma once

#include <string>

#include "mechanism/mechanism_data.hpp"

namespace kindling {

std::string to_yaml(const MechanismData& mechanism);
std::string to_chemkin(const MechanismData& mechanism);  // with the thermo data inside

}  // namespace kindling
