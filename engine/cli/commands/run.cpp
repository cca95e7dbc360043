// The run command: reactors' histories.
#include <fmt/format.h>
#include <kindling/error.hpp>
#include <kindling/solver.hpp>

#include <algorithm>
#include <cmath>
#include <ostream>

#include "cli/arguments/values.hpp"
#include "cli/commands/analysis.hpp"
#include "cli/commands/commands.hpp"
#include "cli/commands/setup.hpp"
#include "cli/output/history_plot.hpp"
#include "cli/output/reaction_report.hpp"
#include "cli/output/report.hpp"
#include "host/statistics.hpp"
#include "tables/cell_table.hpp"
#include "workspace/mechanism_access.hpp"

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

TableOptions with_settings(const RunArguments& arguments) {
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
                      MechanismAccess::data(mechanism));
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
      : forcing_(read_forcing(arguments.cells, arguments.solver.options, mechanism, console)),
        options_(table_options(with_settings(arguments), arguments.solver, mechanism, forcing_)) {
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

  Cells working_copy() {
    Cells cells = block.working_copy();
    cells.forcing = series_ = forcing_.series(cells_before, block.size());
    return cells;
  }

  bool next() {
    cells_before += block.size();
    if (reader_) reader_->read(block, cells_at_a_time);
    const bool has_more = reader_ && block.size() > 0;
    if (!has_more) forcing_.check_cells(cells_before);
    return has_more;
  }

  static constexpr std::size_t cells_at_a_time = 32;
  std::size_t cells_before = 0;
  [[nodiscard]] std::span<const ForcedInput> forced() const { return forcing_.inputs(); }

  CellLayout layout;
  CellBlock block{layout};

 private:
  ForcingTables forcing_;
  std::vector<Series> series_;
  TableOptions options_;
  std::optional<CellReader> reader_;
};

// Writes the cells' histories one after another, though they come interleaved.
class HistoryWriter {
 public:
  HistoryWriter(const InitialStates& states, const std::vector<std::string>& names,
                OutputFile& file)
      : states_(states), has_many_(states.block.size() > 1), out_(file) {
    if (has_many_) out_.text("cell");
    for (const TableColumn& column : states.layout.columns) {
      if (has_many_ && column.kind == TableColumn::Kind::text) out_.text(column.name);
    }
    out_.text("t");
    for (const std::string& name : names) out_.text(name);
    out_.end_row();
  }

  void add(const Snapshot& now, std::span<const double> values) {
    row_ = {now.time_s};
    row_.insert(row_.end(), values.begin(), values.end());
    held_.resize(states_.block.size());
    now.cell == 0 ? write(0, row_) : void(held_[now.cell].push_back(row_));
  }

  void finish_block() {
    for (std::size_t cell = 0; cell < held_.size(); ++cell) {
      for (const std::vector<double>& row : held_[cell]) write(cell, row);
    }
    held_.clear();
  }

 private:
  void write(std::size_t cell, std::span<const double> row) {
    if (has_many_) {
      out_.text(std::to_string(states_.cells_before + cell + 1));
      for (const std::string& text : states_.block.texts(cell)) out_.text(text);
    }
    out_.numbers(row);
    out_.end_row();
  }

  const InitialStates& states_;
  bool has_many_;
  CsvWriter out_;
  std::vector<double> row_;
  std::vector<std::vector<std::vector<double>>> held_;  // the rows of the block's later cells
};

// All that is made of the rows: the tables, the plot and the ranking of the reactions.
class RunReport {
 public:
  RunReport(const RunArguments& arguments, const Mechanism& mechanism, const InitialStates& states,
            Outputs& outputs)
      : mechanism_(mechanism),
        states_(states),
        outputs_(outputs),
        analysis_(arguments.analysis, mechanism, states.layout),
        history_(states,
                 state_names(MechanismAccess::data(mechanism), states.layout.species_prefix),
                 outputs.out()) {
    if (states.block.size() > 1 && draws_history())
      throw Error("--plot draws one cell, but the table has more");
  }

  void prepare(Cells& cells) {
    analysis_.prepare(cells,
                      states_.cells_before == 0 && cells.count < InitialStates::cells_at_a_time,
                      states_.forced());
    if (cells.budget && !budget_)
      budget_.emplace(states_, analysis_.budget_columns().names(), *outputs_.budget());
    if (cells.sensitivity && !sensitivity_)
      sensitivity_.emplace(states_, analysis_.columns().names(), *outputs_.sensitivity());
  }

  void add(const Snapshot& now) {
    state_.clear();
    if (states_.layout.is_gas) state_ = {now.temperature_K, now.pressure};
    state_.insert(state_.end(), now.species.begin(), now.species.end());
    const std::span<double> species = std::span(state_).last(now.species.size());
    if (states_.layout.in_moles())
      mass_to_mole_fractions(species, states_.layout.weights_kg_kmol, states_.layout.massless);
    history_.add(now, state_);
    if (draws_history()) plot_.add(now.time_s, now.temperature_K, species);
    if (budget_) budget_->add(now, analysis_.budget_columns().join(now.budget, now.exchange));
    analysis_.ranking.see_budget(states_.cells_before + now.cell, now.budget, now.exchange);
    if (sensitivity_) sensitivity_->add(now, analysis_.columns().pick(now.sensitivity));
    analysis_.ranking.see_sensitivity(states_.cells_before + now.cell, now.sensitivity);
  }

  void finish_block() {
    history_.finish_block();
    if (budget_) budget_->finish_block();
    if (sensitivity_) sensitivity_->finish_block();
  }

  void commit(const Statistics& statistics) {
    outputs_.commit(statistics, [&] {
      return draws_history() ? plot_.plot(mechanism_, species_label(states_.layout))
                             : analysis_.ranking.plot();
    });
    analysis_.ranking.print(outputs_.screen());
  }

 private:
  [[nodiscard]] bool draws_history() const {
    return outputs_.wants_plot() && !analysis_.ranking.is_wanted();
  }

  const Mechanism& mechanism_;
  const InitialStates& states_;
  Outputs& outputs_;
  Analysis analysis_;
  HistoryWriter history_;
  std::optional<HistoryWriter> budget_;
  std::optional<HistoryWriter> sensitivity_;
  HistoryPlot plot_;
  std::vector<double> state_;
};

}  // namespace

ExitStatus execute(const RunArguments& arguments, const Console& console) {
  const Mechanism mechanism = load(arguments.mechanism, console);
  const auto [start, end] = span_of(arguments, mechanism);
  const std::vector<double> times =
      arguments.every_s ? regular_times(start, end, *arguments.every_s) : arguments.times_s;
  if (times.empty() && !arguments.analysis.sensitivity.empty())
    throw Error("--sensitivity needs --times or --every");
  InitialStates states(arguments, mechanism, console);
  Solver solver(mechanism, solver_options(arguments.solver, mechanism, states.layout));
  Outputs outputs = open_outputs(
      {arguments.out, arguments.solver.stats, arguments.plot, arguments.analysis.budget,
       arguments.analysis.sensitivity, arguments.cells.forcing, arguments.cells.path},
      mechanism, console);
  RunReport report(arguments, mechanism, states, outputs);

  const Schedule schedule{.start_s = start, .end_s = end, .times_s = times, .diurnal_sun = true};
  const bool has_many = states.block.size() > 1;
  ProgressLine progress(console);
  std::size_t rows = 0;
  double reached = start;
  const Observer observer = [&](const Snapshot& now) {
    report.add(now);
    reached = now.time_s;
    const double share = (reached - schedule.start_s) / (schedule.end_s - schedule.start_s);
    progress.update(++rows, "rows", !has_many && share >= 0 ? std::optional(share) : std::nullopt);
    return true;
  };
  Statistics statistics;
  FailureTally failures(MechanismAccess::data(mechanism));
  std::string failure;
  do {
    Cells cells = states.working_copy();
    report.prepare(cells);
    accumulate(statistics, solver.trace(cells, schedule, observer));
    report.finish_block();
    failures.count(states.block);
    if (!has_many && statistics.failed > 0)
      failure = describe_failure(states.block, 0, MechanismAccess::data(mechanism));
  } while (states.next());
  progress.erase();
  report.commit(statistics);

  if (failure.empty()) return failures.report(arguments.cells.path.string(), console);
  console.err << fmt::format("error: the reactor failed after t = {} s: {}\n", reached, failure);
  return some_cells_failed;
}

}  // namespace kindling::cli
