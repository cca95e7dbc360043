// Gives each declared species its entry from Chemkin thermo data.
#pragma once

#include <span>
#include <vector>

#include "formats/chemkin/lexical.hpp"
#include "formats/gas/draft.hpp"

namespace kindling::chemkin {

// The first entry for a species counts. Those of other species are not read at all, because the
// databases that come with published mechanisms have damaged entries that nobody uses.
void define_species(const std::vector<std::span<const Line>>& thermo_blocks, gas::Draft& draft);

}  // namespace kindling::chemkin
