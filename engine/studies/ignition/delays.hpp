// Finds ignition delays, with a tracker on each lane.
#pragma once

#include "workspace/call.hpp"

namespace kindling {

Statistics ignition_delays(Call& call, const Cells& cells, const Ignition& ignition);

}  // namespace kindling
