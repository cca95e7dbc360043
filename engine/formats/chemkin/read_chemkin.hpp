// Reads a gas-phase Chemkin mechanism, with its thermo data inside or apart.
#pragma once

#include <kindling/load_options.hpp>

#include "mechanism/mechanism_data.hpp"
#include "text/diagnostics.hpp"

namespace kindling {

// The result is usable only if the diagnostics have no error.
MechanismData read_chemkin(const SourceFile& file, const LoadOptions& options,
                           Diagnostics& diagnostics);

}  // namespace kindling
