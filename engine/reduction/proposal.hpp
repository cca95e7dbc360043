// The last two stages of a reduction, once its species are chosen.
#pragma once

#include "reduction/trials.hpp"

namespace kindling {

// The part without those reactions that no target feels. The watched targets screen them.
MechanismData drop_reactions(const Mechanism& part, std::span<const std::size_t> watched,
                             Trials& trials);

// Those of the candidates, in their order, with which every target still holds and hardly moves.
std::vector<std::string> propose_quasi_steady(const Mechanism& part, const Trial& usual,
                                              std::span<const std::string> candidates,
                                              Trials& trials);

}  // namespace kindling
