// The study of freely propagating flames: one for each cell's unburnt gas.
#pragma once

#include "workspace/call.hpp"

namespace kindling {

Statistics find_flames(Call& call, const Cells& cells, const Flames& flames);

}  // namespace kindling
