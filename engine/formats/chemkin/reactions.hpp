// Reads the REACTIONS section of a Chemkin file.
#pragma once

#include <span>

#include "formats/chemkin/lexical.hpp"
#include "formats/gas/draft.hpp"

namespace kindling::chemkin {

// The first line is the keyword's own, which names the units.
void read_reactions(std::span<const Line> section, gas::Draft& draft);

}  // namespace kindling::chemkin
