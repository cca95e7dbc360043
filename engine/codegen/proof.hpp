// Holds a new routine against its own graph, so that a fault in making it cannot reach a result.
#pragma once

#include "codegen/routine.hpp"

namespace kindling {

// Runs both on arbitrary numbers. They must agree to the bit.
bool agrees_with_graph(const Routine& routine, const std::vector<Node>& nodes, Format format);

}  // namespace kindling
