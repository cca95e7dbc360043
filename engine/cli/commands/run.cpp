// The run command: reactors' histories.
#include <fmt/format.h>
#include <kindling/error.hpp>
#include <kindling/solver.hpp>

#include <algorithm>
#include <cmath>
#include <ostream>

#include "cli/arguments/values.hpp"
#include "cli/commands/commands.hpp"
#include "cli/commands/setup.hpp"
#include "cli/output/history_plot.hpp"
#include "cli/output/report.hpp"
#include "host/statistics.hpp"
#include "solver/mechanism_access.hpp"
#include "tables/cell_table.hpp"

namespace kindling::cli {
namespace {

constexpr double most_report_times = 1e7;

std::pair<double, double> span_of(const RunArguments& arguments, const Mechanism& mechanism) {
  const std::vector<double>& times = arguments.times_s;
  const double start = arguments.start_s.value_or(mechanism.start_s().value_or(0));
  const char* origin =
      !arguments.start_s && mechanism.start_s() ? " (the model's TSTART; --start changes it)" : "";
  std::optional<double> end = arguments.end_s;
  if (!end) end = times.empty() ? mechanism.end_s() : times.back();
  if (!end) throw Error("--end is required, unless --times is given");
  if (std::isnan(start + *end))
    throw Error("the model's TSTART or TEND cannot be worked out, so give --start and --end");
  if (!times.empty() && (times.front() < start || times.back() > *end)) {
    throw Error(fmt::format("--times must lie from the start, {} s{}, to the end, {} s", start,
                            origin, *end));
  }
  if (*end < start)
    throw Error(fmt::format("the end, {} s, is before the start, {} s{}", *end, start, origin));
  return {start, *end};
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

TableOptions table_options(const RunArguments& arguments) {
  TableOptions options = arguments.cells.options;
  options.use = TableOptions::history;
  if (arguments.temperature_K) options.settings.push_back({"T", *arguments.temperature_K});
  if (arguments.pressure_Pa) options.settings.push_back({"P", *arguments.pressure_Pa});
  return options;
}

// Of a gas, in the kind of fraction that the tables have.
std::vector<double> initial_mixture(const RunArguments& arguments, const Mechanism& mechanism) {
  const bool has_moles = !arguments.mole_fractions.empty();
  std::vector<double> values =
      parse_fractions(has_moles ? OptionText{"--X", arguments.mole_fractions}
                                : OptionText{"--Y", arguments.mass_fractions},
                      mechanism);
  const std::vector<double> weights = molecular_weights(MechanismAccess::data(mechanism));
  const bool wants_moles = arguments.cells.options.mole_fractions;
  if (has_moles && !wants_moles) mole_to_mass_fractions(values, weights);
  if (!has_moles && wants_moles) mass_to_mole_fractions(values, weights);
  return values;
}

// The cells, a few at a time: a table's rows, or the one that the arguments and the model give.
class InitialStates {
 public:
  InitialStates(const RunArguments& arguments, const Mechanism& mechanism, const Console& console)
      : options_(table_options(arguments)) {
    const MechanismData& data = MechanismAccess::data(mechanism);
    if (!arguments.cells.path.empty()) {
      reader_.emplace(arguments.cells.path, data, options_);
      warn(reader_->csv().warnings(), console);
      layout = reader_->layout();
      layout.has_dt = false;  // the schedule gives the times
      if (!next()) reader_->csv().refuse("the table has no row to start from");
      return;
    }
    const bool has_mixture = !arguments.mole_fractions.empty() || !arguments.mass_fractions.empty();
    if (mechanism.has_thermodynamics() &&
        !(has_mixture && arguments.temperature_K && arguments.pressure_Pa)) {
      throw Error("give the initial state with --T, --P and one of --X and --Y, or with --cells");
    }
    layout = ColumnCatalogue(data, options_).lay_out({}, arguments.mechanism.path.string());
    const std::span<double> cell = block.add_cell();
    if (has_mixture) std::ranges::copy(initial_mixture(arguments, mechanism), cell.begin());
  }

  bool next() {
    constexpr std::size_t cells_at_a_time = 32;
    if (reader_) reader_->read(block, cells_at_a_time);
    return reader_ && block.size() > 0;
  }

  CellLayout layout;
  CellBlock block{layout};

 private:
  TableOptions options_;
  std::optional<CellReader> reader_;
};

// Writes the cells' histories one after another, though they come interleaved.
class HistoryWriter {
 public:
  HistoryWriter(const InitialStates& states, const Mechanism& mechanism, OutputFile& file)
      : block_(states.block), layout_(states.layout), has_many_(block_.size() > 1), out_(file) {
    if (has_many_) out_.text("cell");
    for (const TableColumn& column : layout_.columns) {
      if (has_many_ && column.kind == TableColumn::Kind::text) out_.text(column.name);
    }
    out_.text("t");
    write_state_names(MechanismAccess::data(mechanism), layout_.species_prefix, out_);
    out_.end_row();
  }

  [[nodiscard]] bool has_many() const { return has_many_; }

  // Returns the species as they are written.
  std::span<const double> add(const Snapshot& now) {
    row_ = {now.time_s};
    if (layout_.is_gas) row_.insert(row_.end(), {now.temperature_K, now.pressure});
    row_.insert(row_.end(), now.species.begin(), now.species.end());
    const std::span<double> species = std::span(row_).last(now.species.size());
    if (layout_.in_moles()) mass_to_mole_fractions(species, layout_.weights_kg_kmol);
    held_.resize(block_.size());
    now.cell == 0 ? write(0, row_) : void(held_[now.cell].push_back(row_));
    return species;
  }

  void finish_block() {
    for (std::size_t cell = 0; cell < held_.size(); ++cell) {
      for (const std::vector<double>& row : held_[cell]) write(cell, row);
    }
    held_.clear();
    cells_before_ += block_.size();
  }

 private:
  void write(std::size_t cell, std::span<const double> row) {
    if (has_many_) {
      out_.text(std::to_string(cells_before_ + cell + 1));
      for (const std::string& text : block_.texts(cell)) out_.text(text);
    }
    out_.numbers(row);
    out_.end_row();
  }

  const CellBlock& block_;
  const CellLayout& layout_;
  bool has_many_;
  CsvWriter out_;
  std::size_t cells_before_ = 0;
  std::vector<double> row_;
  std::vector<std::vector<std::vector<double>>> held_;  // the rows of the block's later cells
};

const char* species_label(const CellLayout& layout) {
  if (!layout.is_gas) return "concentration";
  return layout.in_moles() ? "mole fraction" : "mass fraction";
}

}  // namespace

ExitStatus execute(const RunArguments& arguments, const Console& console) {
  const Mechanism mechanism = load(arguments.mechanism, console);
  const auto [start, end] = span_of(arguments, mechanism);
  const std::vector<double> times =
      arguments.every_s ? regular_times(start, end, *arguments.every_s) : arguments.times_s;
  InitialStates states(arguments, mechanism, console);
  Solver solver(mechanism, solver_options(arguments.solver, mechanism, states.layout));
  Outputs outputs = open_outputs({.out = arguments.out,
                                  .stats = arguments.solver.stats,
                                  .plot = arguments.plot,
                                  .cells = arguments.cells.path},
                                 mechanism, console);
  HistoryWriter writer(states, mechanism, outputs.out());
  if (writer.has_many() && outputs.wants_plot())
    throw Error("--plot draws one cell, but the table has more");

  const Schedule schedule{.start_s = start, .end_s = end, .times_s = times, .diurnal_sun = true};
  ProgressLine progress(console);
  HistoryPlot plot;
  std::size_t rows = 0;
  double reached = start;
  const Observer observer = [&](const Snapshot& now) {
    const std::span<const double> species = writer.add(now);
    if (outputs.wants_plot()) plot.add(now.time_s, now.temperature_K, species);
    reached = now.time_s;
    const double share = (reached - schedule.start_s) / (schedule.end_s - schedule.start_s);
    progress.update(++rows, "rows",
                    !writer.has_many() && share >= 0 ? std::optional(share) : std::nullopt);
    return true;
  };
  Statistics statistics;
  FailureTally failures;
  Status status = Status::ok;
  do {
    accumulate(statistics, solver.trace(states.block.working_copy(), schedule, observer));
    writer.finish_block();
    failures.count(states.block);
    status = states.block.status(0);
  } while (states.next());
  progress.erase();
  outputs.commit(statistics, [&] { return plot.plot(mechanism, species_label(states.layout)); });

  if (writer.has_many() || status == Status::ok)
    return failures.report(arguments.cells.path.string(), console);
  console.err << fmt::format("error: the reactor failed after t = {} s: {} ({})\n", reached,
                             status_name(status), status_description(status));
  return some_cells_failed;
}

}  // namespace kindling::cli
