// Holds a new routine against its own graph, so that a fault in making it cannot reach a result.
#pragma once

#include "codegen/routine.hpp"

namespace kindling {

// On arbitrary numbers, the routine must agree to the bit with the graph whose products are fused,
// and each fused product must agree to rounding with the operations that were recorded.
bool passes_trial(const Routine& routine, const std::vector<Node>& recorded,
                  const std::vector<Node>& fused, Format format);

}  // namespace kindling
