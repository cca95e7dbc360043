// Puts a graph's operations into the order in which they are to run.
#pragma once

#include "simd/graph.hpp"

namespace kindling {

// Leaves out what no store needs, and fuses products into their sums. The leaves are not listed.
std::vector<NodeId> schedule(std::vector<Node>& nodes, std::size_t registers);

}  // namespace kindling
