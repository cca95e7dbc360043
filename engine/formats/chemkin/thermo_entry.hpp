// Reads one species' entry of Chemkin thermo data, in the NASA-7 or the NASA-9 layout.
#pragma once

#include <span>
#include <vector>

#include "formats/chemkin/lexical.hpp"
#include "formats/gas/draft.hpp"

namespace kindling::chemkin {

struct ThermoEntry {
  std::vector<gas::NamedAmount> composition;
  Thermo thermo;
};

// Whether the first line is followed by what an entry's first line is followed by.
bool starts_thermo_entry(std::span<const Line> lines);

// Reads the entry at the front, for which starts_thermo_entry holds. Throws a Fault.
ThermoEntry read_thermo_entry(std::span<const Line> lines, double default_seam_K,
                              Diagnostics& diagnostics);

}  // namespace kindling::chemkin
