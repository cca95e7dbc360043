// The commands.
#pragma once

#include <string>
#include <vector>

#include "cli/arguments/arguments.hpp"
#include "cli/commands/ranks.hpp"
#include "cli/output/console.hpp"

namespace kindling::cli {

// `words` leaves out the program's name. Every fault becomes a message and a status.
ExitStatus run_command_line(const std::vector<std::string>& words, const Console& console);

// Each throws an Error for unusable input.
ExitStatus execute(const CheckArguments& arguments, const Console& console);
ExitStatus execute(const ConvertArguments& arguments, const Console& console);
ExitStatus execute(const SampleArguments& arguments, const Console& console);
ExitStatus execute(const ProfileArguments& arguments, const Console& console);
ExitStatus execute(const ReduceArguments& arguments, const Console& console);

// These run on the first rank, and every rank makes their question.
ExitStatus execute(const RatesArguments& arguments, const Console& console, const Ranks& ranks);
Question make_question(const RatesArguments& arguments, const Mechanism& mechanism);
ExitStatus execute(const BatchArguments& arguments, const Console& console, const Ranks& ranks);
Question make_question(const BatchArguments& arguments, const Mechanism& mechanism);
ExitStatus execute(const RunArguments& arguments, const Console& console, const Ranks& ranks);
Question make_question(const RunArguments& arguments, const Mechanism& mechanism);
ExitStatus execute(const IgnitionArguments& arguments, const Console& console, const Ranks& ranks);
Question make_question(const IgnitionArguments& arguments, const Mechanism& mechanism);
ExitStatus execute(const FlameArguments& arguments, const Console& console, const Ranks& ranks);
Question make_question(const FlameArguments& arguments, const Mechanism& mechanism);
ExitStatus execute(const TransportArguments& arguments, const Console& console, const Ranks& ranks);
Question make_question(const TransportArguments& arguments, const Mechanism& mechanism);
ExitStatus execute(const SteadyArguments& arguments, const Console& console, const Ranks& ranks);
Question make_question(const SteadyArguments& arguments, const Mechanism& mechanism);
ExitStatus execute(const ThermoArguments& arguments, const Console& console, const Ranks& ranks);
Question make_question(const ThermoArguments& arguments, const Mechanism& mechanism);
ExitStatus execute(const EquilibriumArguments& arguments, const Console& console,
                   const Ranks& ranks);
Question make_question(const EquilibriumArguments& arguments, const Mechanism& mechanism);
ExitStatus execute(const ShockArguments& arguments, const Console& console, const Ranks& ranks);
Question make_question(const ShockArguments& arguments, const Mechanism& mechanism);

}  // namespace kindling::cli
