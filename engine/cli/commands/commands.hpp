// The commands.
#pragma once

#include <string>
#include <vector>

#include "cli/arguments/arguments.hpp"
#include "cli/output/console.hpp"

namespace kindling::cli {

// `words` leaves out the program's name. Every fault becomes a message and a status.
ExitStatus run_command_line(const std::vector<std::string>& words, const Console& console);

// Each throws an Error for unusable input.
ExitStatus execute(const CheckArguments& arguments, const Console& console);
ExitStatus execute(const ConvertArguments& arguments, const Console& console);
ExitStatus execute(const RatesArguments& arguments, const Console& console);
ExitStatus execute(const BatchArguments& arguments, const Console& console);
ExitStatus execute(const RunArguments& arguments, const Console& console);
ExitStatus execute(const SampleArguments& arguments, const Console& console);
ExitStatus execute(const ProfileArguments& arguments, const Console& console);
ExitStatus execute(const IgnitionArguments& arguments, const Console& console);
ExitStatus execute(const SteadyArguments& arguments, const Console& console);
ExitStatus execute(const ReduceArguments& arguments, const Console& console);
ExitStatus execute(const ThermoArguments& arguments, const Console& console);
ExitStatus execute(const EquilibriumArguments& arguments, const Console& console);
ExitStatus execute(const ShockArguments& arguments, const Console& console);

}  // namespace kindling::cli
