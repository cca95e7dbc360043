// The run command: one reactor's history.
#include <fmt/format.h>
#include <kindling/error.hpp>
#include <kindling/solver.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <ostream>

#include "cli/arguments/values.hpp"
#include "cli/commands/commands.hpp"
#include "cli/commands/setup.hpp"
#include "cli/output/history_plot.hpp"
#include "cli/output/report.hpp"
#include "solver/mechanism_access.hpp"
#include "tables/cell_table.hpp"

namespace kindling::cli {
namespace {

constexpr double most_report_times = 1e7;

double end_time(const RunArguments& arguments) {
  const std::vector<double>& times = arguments.times_s;
  if (!arguments.end_s && times.empty()) throw Error("--end is required, unless --times is given");
  const double end = arguments.end_s ? *arguments.end_s : times.back();
  if (!times.empty() && (times.front() < arguments.start_s || times.back() > end)) {
    throw Error(fmt::format("--times must lie from the start, {} s, to the end, {} s",
                            arguments.start_s, end));
  }
  if (end < arguments.start_s) {
    throw Error(fmt::format("--end, {} s, is before --start, {} s", end, arguments.start_s));
  }
  return end;
}

// The last time is the end itself, also where the interval does not divide the span.
std::vector<double> regular_times(double start, double end, double every) {
  constexpr double rounding = 1e-12;
  const double intervals = std::ceil((end - start) / every * (1 - rounding));
  if (!(intervals <= most_report_times)) {
    throw Error(fmt::format("--every {} s gives more than {} rows", every, most_report_times));
  }
  std::vector<double> times;
  for (std::size_t i = 0; static_cast<double>(i) < intervals; ++i) {
    const double time = start + static_cast<double>(i) * every;
    if (time < end && (times.empty() || time > times.back())) times.push_back(time);
  }
  times.push_back(end);
  return times;
}

void check_state_arguments(const RunArguments& arguments, const Mechanism& mechanism) {
  const bool has_mixture = !arguments.mole_fractions.empty() || !arguments.mass_fractions.empty();
  if (!mechanism.has_thermodynamics()) {
    if (!has_mixture && !arguments.temperature_K && !arguments.pressure_Pa) return;
    throw Error(
        "--T, --P, --X and --Y are for gas mechanisms; change a KPP model's values as in "
        "--set TEMP=280 --set O3=1e12");
  }
  if (arguments.cells.path.empty() &&
      !(has_mixture && arguments.temperature_K && arguments.pressure_Pa)) {
    throw Error("give the initial state with --T, --P and one of --X and --Y, or with --cells");
  }
}

TableOptions table_options(const RunArguments& arguments) {
  TableOptions options = arguments.cells.options;
  if (arguments.temperature_K) options.settings.push_back({"T", *arguments.temperature_K});
  if (arguments.pressure_Pa) options.settings.push_back({"P", *arguments.pressure_Pa});
  return options;
}

// In the kind of fraction that the tables have.
std::vector<double> initial_species(const RunArguments& arguments, const Mechanism& mechanism) {
  const MechanismData& data = MechanismAccess::data(mechanism);
  std::vector<double> values;
  const bool wants_moles = arguments.cells.options.mole_fractions;
  if (!mechanism.has_thermodynamics()) {
    for (const Species& species : data.species) {
      values.push_back(species.initial_concentration.value_or(0));
    }
  } else if (arguments.mass_fractions.empty()) {
    values = parse_fractions({"--X", arguments.mole_fractions}, mechanism);
    if (!wants_moles) mole_to_mass_fractions(values, molecular_weights(data));
  } else {
    values = parse_fractions({"--Y", arguments.mass_fractions}, mechanism);
    if (wants_moles) mass_to_mole_fractions(values, molecular_weights(data));
  }
  return values;
}

// The one cell, from the table's first row or from the arguments and the model.
class InitialState {
 public:
  InitialState(const RunArguments& arguments, const Mechanism& mechanism, const Console& console) {
    check_state_arguments(arguments, mechanism);
    const MechanismData& data = MechanismAccess::data(mechanism);
    const TableOptions options = table_options(arguments);
    if (arguments.cells.path.empty()) {
      layout_ = ColumnCatalogue(data, options).lay_out({}, arguments.mechanism.path.string());
      std::ranges::copy(initial_species(arguments, mechanism), block_.add_cell().begin());
      return;
    }
    CellReader reader(arguments.cells.path, data, options);
    warn(reader.csv().warnings(), console);
    layout_ = reader.layout();
    layout_.has_dt = false;  // the schedule gives the times
    if (!reader.read(block_, 1)) reader.csv().refuse("the table has no row to start from");
    reader.skip_until_numbers_are_certain();
  }

  Cells cells() { return block_.working_copy(); }
  [[nodiscard]] Status status() const { return block_.status(0); }
  [[nodiscard]] const CellLayout& layout() const { return layout_; }

 private:
  CellLayout layout_;
  CellBlock block_{layout_};
};

std::vector<double> as_in_tables(std::span<const double> state, const CellLayout& layout) {
  std::vector<double> species(state.begin(), state.end());
  if (!layout.weights_kg_kmol.empty()) mass_to_mole_fractions(species, layout.weights_kg_kmol);
  return species;
}

const char* species_label(const CellLayout& layout) {
  if (!layout.is_gas) return "concentration";
  return layout.weights_kg_kmol.empty() ? "mass fraction" : "mole fraction";
}

}  // namespace

ExitStatus execute(const RunArguments& arguments, const Console& console) {
  protect_inputs(arguments.out, arguments.mechanism, {arguments.cells.path});
  protect_inputs(arguments.solver.stats, arguments.mechanism,
                 {arguments.cells.path, arguments.out});
  protect_inputs(arguments.plot, arguments.mechanism,
                 {arguments.cells.path, arguments.out, arguments.solver.stats});
  const double start = arguments.start_s;
  const double end = end_time(arguments);
  const std::vector<double> times =
      arguments.every_s ? regular_times(start, end, *arguments.every_s) : arguments.times_s;
  const Mechanism mechanism = load(arguments.mechanism, console);
  InitialState state(arguments, mechanism, console);
  Solver solver(mechanism, solver_options(arguments.solver, mechanism, state.layout()));
  OutputFile file(arguments.out, console.out);
  StatsFile stats(arguments.solver.stats, console);
  PlotFile plot(arguments.plot, console);

  CsvWriter out(file);
  out.text("t");
  write_state_names(MechanismAccess::data(mechanism), out);
  out.end_row();
  ProgressLine progress(console);
  HistoryPlot history;
  std::size_t rows = 0;
  double reached = start;
  const Schedule schedule{.start_s = start, .end_s = end, .times_s = times, .diurnal_sun = true};
  const Statistics statistics = solver.trace(state.cells(), schedule, [&](const Snapshot& now) {
    const std::vector<double> species = as_in_tables(now.species, state.layout());
    out.number(now.time_s);
    if (state.layout().is_gas) out.numbers(std::array{now.temperature_K, now.pressure});
    out.numbers(species);
    out.end_row();
    if (plot.is_wanted()) history.add(now.time_s, now.temperature_K, species);
    reached = now.time_s;
    progress.update(++rows, "rows", end > start ? (reached - start) / (end - start) : 1);
    return true;
  });
  progress.erase();
  file.commit();
  stats.commit(statistics);
  if (plot.is_wanted()) plot.commit(history.plot(mechanism, species_label(state.layout())));

  if (state.status() == Status::ok) return all_is_well;
  console.err << fmt::format("error: the reactor failed after t = {} s: {} ({})\n", reached,
                             status_name(state.status()), status_description(state.status()));
  return some_cells_failed;
}

}  // namespace kindling::cli
