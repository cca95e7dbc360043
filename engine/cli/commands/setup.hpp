// The first steps that the commands share: from arguments to a mechanism and a solver's options.
#pragma once

#include <kindling/mechanism.hpp>
#include <kindling/options.hpp>

#include <filesystem>
#include <string>
#include <vector>

#include "cli/arguments/values.hpp"
#include "cli/commands/commands.hpp"
#include "cli/output/outputs.hpp"
#include "cli/output/report.hpp"
#include "sampling/sampler.hpp"
#include "tables/cell_table.hpp"
#include "tables/forcing_table.hpp"

namespace kindling::cli {

// Shows the first few. The rest would bury what the command itself has to say.
void warn(const std::vector<std::string>& warnings, const Console& console);

// Throws an Error if an option was given that does not apply to this kind of mechanism.
Mechanism load(const MechanismArguments& arguments, const Console& console);

Options solver_options(const SolverArguments& arguments, const Mechanism& mechanism,
                       const CellLayout& table);

ForcingTables read_forcing(const TableArguments& table, const Options& options,
                           const Mechanism& mechanism, const Console& console);

// Throws an Error unless --dt or the table gives the step.
void check_time_step(std::optional<double> dt_s, const CellReader& reader, const Console& console);

std::vector<std::string> species_names(OptionText list, const Mechanism& mechanism);
// With what the solver's arguments and the series mean for a table.
TableOptions table_options(TableOptions options, const SolverArguments& solver,
                           const Mechanism& mechanism, const ForcingTables& forcing);
Premixer make_premixer(const MixtureArguments& mixture, const Mechanism& mechanism);
Ignition question_of(const DelayArguments& arguments);
GridCells make_grid(const ConditionArguments& arguments, const Mechanism& mechanism);
Options grid_options(const ConditionArguments& arguments, const Mechanism& mechanism,
                     const GridCells& grid, ProgressLine& progress);
ExitStatus report_failed_points(const Statistics& statistics, const Console& console);
TableArguments conditions_table(const ConditionArguments& arguments);
CellSampler make_sampler(const SamplingArguments& sampling, const Mechanism& mechanism);

// Protects all of the mechanism's files.
Outputs open_outputs(Outputs::Paths paths, const Mechanism& mechanism, const Console& console);

}  // namespace kindling::cli
