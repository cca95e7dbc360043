// The standard atomic weights.
#pragma once

#include <optional>
#include <string_view>

namespace kindling {

// In kg/kmol, for a symbol spelt as "Ar". Deuterium is D, tritium Tr and the electron E.
// Empty for an unknown symbol, and for an element that has no standard weight.
std::optional<double> standard_atomic_weight(std::string_view symbol);

}  // namespace kindling
