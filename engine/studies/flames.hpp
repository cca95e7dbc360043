// The study of freely propagating flames: one for each cell's unburnt gas.
#pragma once

#include "workspace/call.hpp"

namespace kindling {

// Whether its transport data and its size do.
bool allows_flames(const MechanismData& mechanism);

Statistics find_flames(Call& call, const Cells& cells, const Flames& flames);

}  // namespace kindling
