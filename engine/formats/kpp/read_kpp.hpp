// Reads a model written for KPP, the Kinetic PreProcessor. docs/kpp.md describes what is read.
#pragma once

#include <kindling/load_options.hpp>

#include "mechanism/mechanism_data.hpp"
#include "text/diagnostics.hpp"

namespace kindling {

// The result is usable only if the diagnostics have no error.
MechanismData read_kpp(const SourceFile& file, const LoadOptions& options,
                       Diagnostics& diagnostics);

}  // namespace kindling
