// Finds species of a reduced mechanism that may be quasi-steady.
#pragma once

#include "reduction/trials.hpp"

namespace kindling {

// Those of the candidates, in their order, that together move no delay by more than `error`.
std::vector<std::string> propose_quasi_steady(const Mechanism& part, const SpeciesSet& kept,
                                              std::span<const std::string> candidates,
                                              Trials& trials, double error);

}  // namespace kindling
