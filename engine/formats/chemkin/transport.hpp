// Chemkin's transport data, read and written.
#pragma once

#include <span>
#include <string>

#include "formats/chemkin/lexical.hpp"
#include "formats/gas/draft.hpp"

namespace kindling::chemkin {

// The first line for a species counts. One that cannot be read is an error only if `is_required`,
// since no rate depends on it.
void read_transport(std::span<const Line> lines, bool is_required, gas::Draft& draft);

// Empty if no species has such data.
std::string transport_section(const MechanismData& mechanism);

}  // namespace kindling::chemkin
