// Finds steady states in passes over the cells, each for those that wait for its kind of work.
#pragma once

#include "workspace/call.hpp"

namespace kindling {

Statistics steady_states(Call& call, const Cells& cells, Branch branch,
                         Column<double> extinction_s);

}  // namespace kindling
