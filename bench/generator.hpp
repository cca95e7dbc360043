// Makes up balanced mechanisms of any size, with the sparsity of real ones.
//
// As in a large hydrocarbon mechanism, a small pool of radicals attacks every species, and each
// species otherwise meets only its near relatives: it isomerises to them or splits into them.
#pragma once

#include <cstdint>

#include "mechanism/mechanism_data.hpp"
#include "sampled_cells.hpp"

namespace kindling::bench {

// From 10 species up, with about four reactions for each. `core` is a hydrogen mechanism.
MechanismData generate_mechanism(const MechanismData& core, std::size_t species,
                                 std::uint64_t seed);

// Hot air with radicals, and some of every species.
GasCells generate_cells(const MechanismData& mechanism, std::size_t count, std::uint64_t seed);

}  // namespace kindling::bench
