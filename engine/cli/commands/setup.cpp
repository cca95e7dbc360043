#include "cli/commands/setup.hpp"

#include <fmt/format.h>
#include <kindling/error.hpp>

#include <algorithm>
#include <ostream>

#include "cli/arguments/values.hpp"
#include "text/strings.hpp"
#include "workspace/mechanism_access.hpp"
#include "workspace/setup.hpp"

namespace kindling::cli {
namespace {

constexpr std::size_t most_shown_warnings = 3;

std::vector<double> per_species(OptionText given, const Mechanism& mechanism,
                                const std::function<double(std::size_t)>& otherwise) {
  if (given.text.empty()) return {};
  std::vector<double> values(mechanism.species_count());
  for (std::size_t i = 0; i < values.size(); ++i) values[i] = otherwise(i);
  for (const Term& term : parse_species_list(given, MechanismAccess::data(mechanism)))
    values[term.species] = term.value;
  return values;
}

std::vector<std::string> quasi_steady_names(const SolverArguments& arguments,
                                            const Mechanism& mechanism) {
  if (arguments.quasi_steady == "declared") return {arguments.quasi_steady};
  return species_names({"--qss", arguments.quasi_steady}, mechanism);
}

}  // namespace

std::vector<std::string> species_names(OptionText list, const Mechanism& mechanism) {
  std::vector<std::string> names;
  if (list.text.empty()) return names;
  for (const Term& term : parse_species_list(list, MechanismAccess::data(mechanism)))
    names.push_back(mechanism.species_name(term.species));
  return names;
}

TableOptions table_options(TableOptions options, const SolverArguments& solver,
                           const Mechanism& mechanism, const ForcingTables& forcing) {
  options.massless = find_quasi_steady(mechanism, quasi_steady_names(solver, mechanism));
  options.forced = forcing.inputs();
  options.threads = solver.options.threads;
  return options;
}

void warn(const std::vector<std::string>& warnings, const Console& console) {
  const std::size_t shown = std::min(warnings.size(), most_shown_warnings);
  for (std::size_t i = 0; i < shown; ++i) console.err << "warning: " << warnings[i] << '\n';
  if (shown < warnings.size()) {
    console.err << fmt::format("warning: and {} more\n", warnings.size() - shown);
  }
}

Mechanism load(const MechanismArguments& arguments, const Console& console) {
  Mechanism mechanism(arguments.path, arguments.options);
  if (!mechanism.has_thermodynamics() && !arguments.gas_options.empty()) {
    throw Error(arguments.gas_options.front() +
                " is for a gas, and this is a KPP model; change its values as in --set TEMP=280 "
                "--set O3=1e12");
  }
  warn(mechanism.warnings(), console);
  if (mechanism.warnings().size() > most_shown_warnings) {
    console.err << "'kindling check' lists all of a mechanism's warnings\n";
  }
  return mechanism;
}

Options solver_options(const SolverArguments& arguments, const Mechanism& mechanism,
                       const CellLayout& table) {
  Options options = arguments.options;
  options.multiplied_reactions = table.multiplied_reactions;
  if (!mechanism.has_thermodynamics() && options.reactor != Options().reactor &&
      options.reactor != Reactor::isothermal) {
    throw Error("--reactor: a KPP model has no energy, so it is always isothermal");
  }
  options.molecular_weights =
      per_species({"--molecular-weights", arguments.molecular_weights}, mechanism,
                  [&](std::size_t i) { return mechanism.molecular_weight(i); });
  options.species_atol =
      per_species({"--species-atol", arguments.species_atol}, mechanism,
                  [&](std::size_t) { return options.atol.value_or(default_atol); });
  options.conserve = arguments.conserve != "none";
  if (options.conserve && arguments.conserve != "auto")
    options.replaced_species = species_names({"--conserve", arguments.conserve}, mechanism);
  options.quasi_steady = quasi_steady_names(arguments, mechanism);
  return options;
}

ForcingTables read_forcing(const TableArguments& table, const Options& options,
                           const Mechanism& mechanism, const Console& console) {
  const MechanismData& data = MechanismAccess::data(mechanism);
  ForcingTables tables(table.forcing, data, kind_of(options.reactor, data),
                       table.options.decimal_mark);
  warn(tables.warnings(), console);
  return tables;
}

void check_time_step(std::optional<double> dt_s, const CellReader& reader, const Console& console) {
  const std::string header = reader.csv().place();
  if (!dt_s && !reader.layout().has_dt) {
    throw Error(header + ": the table has no dt column, so give the time step with --dt");
  }
  if (dt_s && reader.layout().has_dt) {
    warn({header + ": the table's dt column takes the place of --dt"}, console);
  }
}

Premixer make_premixer(const MixtureArguments& mixture, const Mechanism& mechanism) {
  const std::string_view oxidizer = mixture.oxidizer.empty() ? "air" : mixture.oxidizer.c_str();
  return parse_streams({"--fuel", mixture.fuel}, {"--oxidizer", oxidizer},
                       MechanismAccess::data(mechanism));
}

Ignition question_of(const DelayArguments& arguments) {
  Ignition ignition{.end_s = arguments.end_s};
  if (arguments.rise_K) ignition = {"rise", *arguments.rise_K, arguments.end_s};
  if (!arguments.criterion.empty()) ignition.criterion = arguments.criterion;
  if (arguments.rise_K && ignition.criterion != "rise")
    throw Error("--rise is for --criterion rise");
  return ignition;
}

GridCells make_grid(const ConditionArguments& arguments, const Mechanism& mechanism) {
  if (arguments.mixture.fuel.empty() || arguments.grid.temperatures_K.empty())
    throw Error("give --fuel and --T, or --cells");
  return {arguments.grid, make_premixer(arguments.mixture, mechanism)};
}

Options grid_options(const ConditionArguments& arguments, const Mechanism& mechanism,
                     const GridCells& grid, ProgressLine& progress) {
  Options options = solver_options(arguments.solver, mechanism, {});
  options.progress = [&progress, points = static_cast<double>(grid.size())](std::size_t begun) {
    progress.update(begun, "points", static_cast<double>(begun) / points);
    return true;
  };
  return options;
}

ExitStatus report_failed_points(const Statistics& statistics, const Console& console) {
  if (statistics.failed == 0) return all_is_well;
  console.err << fmt::format("error: {} of {} points failed; see the status column\n",
                             statistics.failed, statistics.cells);
  return some_cells_failed;
}

TableArguments conditions_table(const ConditionArguments& arguments) {
  TableArguments table = arguments.cells;
  table.options.fuel = arguments.mixture.fuel;
  table.options.oxidizer = arguments.mixture.oxidizer;
  return table;
}

CellSampler make_sampler(const SamplingArguments& sampling, const Mechanism& mechanism) {
  return {mechanism, make_premixer(sampling.mixture, mechanism), sampling.pressure_Pa,
          sampling.seed};
}

Outputs open_outputs(Outputs::Paths paths, const Mechanism& mechanism, const Console& console) {
  const std::vector<std::filesystem::path>& files = MechanismAccess::files(mechanism);
  paths.inputs.insert(paths.inputs.end(), files.begin(), files.end());
  return {paths, console};
}

}  // namespace kindling::cli
