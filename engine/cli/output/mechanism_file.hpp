// Writes the mechanism that a command has made.
#pragma once

#include "cli/arguments/arguments.hpp"
#include "cli/output/console.hpp"
#include "text/output_file.hpp"

namespace kindling::cli {

WrittenFormat format_for(const MechanismOutput& output);
// Warns of what other programs may miss in it.
void write_mechanism(const Mechanism& mechanism, WrittenFormat format, OutputFile& out,
                     const Console& console);

}  // namespace kindling::cli
