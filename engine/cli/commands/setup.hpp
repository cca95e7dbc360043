// The first steps that the commands share: from arguments to a mechanism and a solver's options.
#pragma once

#include <kindling/mechanism.hpp>
#include <kindling/options.hpp>

#include <filesystem>
#include <initializer_list>
#include <string>
#include <vector>

#include "cli/commands/commands.hpp"
#include "studies/sampler.hpp"
#include "tables/cell_table.hpp"

namespace kindling::cli {

// Shows the first few. The rest would bury what the command itself has to say.
void warn(const std::vector<std::string>& warnings, const Console& console);

Mechanism load(const MechanismArguments& arguments, const Console& console);

Options solver_options(const SolverArguments& arguments, const Mechanism& mechanism,
                       const CellLayout& table);

// Throws an Error unless --dt or the table gives the step.
void check_time_step(std::optional<double> dt_s, const CellReader& reader, const Console& console);

Premixer make_premixer(const MixtureArguments& mixture, const Mechanism& mechanism);
CellSampler make_sampler(const SamplingArguments& sampling, const Mechanism& mechanism);

// Throws an Error if `output` is one of the mechanism's named files or of `others`.
void protect_inputs(const std::filesystem::path& output, const MechanismArguments& mechanism,
                    std::initializer_list<std::filesystem::path> others = {});

}  // namespace kindling::cli
