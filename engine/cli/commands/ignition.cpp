// The ignition command: delays over a grid, or over a table of conditions.
#include <fmt/format.h>
#include <kindling/error.hpp>

#include <algorithm>
#include <cmath>
#include <ostream>

#include "cli/commands/analysis.hpp"
#include "cli/commands/commands.hpp"
#include "cli/commands/table_pass.hpp"
#include "cli/output/plot.hpp"
#include "host/statistics.hpp"

namespace kindling::cli {
namespace {

constexpr std::size_t most_curves = 18;

enum Answer : std::size_t { delay, first_stage, delay_by_auto, answer_count };

// The results of one batch after another.
class Delays {
 public:
  explicit Delays(const IgnitionArguments& arguments)
      : end_s_(arguments.end_s), has_stages_(arguments.first_stage) {}

  void write_names(CsvWriter& out) const {
    out.text("delay");
    if (has_stages_) out.text("first_stage");
    out.text("status");
    out.end_row();
  }

  void find(const Ask& ask, const Cells& cells) {
    accumulate(statistics, ask(cells, rows_));
    for (std::size_t cell = 0; cell < cells.count; ++cell) {
      const double delay_s = rows_[cell][delay];
      const double usual_s = rows_[cell][delay_by_auto];
      late_ += delay_s == HUGE_VAL ? 1 : 0;
      early_ += delay_s < 0 ? 1 : 0;
      unusual_ += delay_s > 0 && (delay_s > 2 * usual_s || delay_s < usual_s / 2) ? 1 : 0;
    }
  }

  [[nodiscard]] double of(std::size_t cell) const { return rows_[cell][delay]; }

  void write(std::size_t cell, Status status, CsvWriter& out) const {
    out.numbers(rows_[cell].first(has_stages_ ? 2 : 1));
    out.text(status_name(status));
  }

  void print_warnings(const Console& console) const {
    const auto tell = [&](std::size_t count, const std::string& what) {
      if (count > 0)
        warn({fmt::format("{} of {} points {}", count, statistics.cells, what)}, console);
    };
    tell(late_, fmt::format("do not ignite by --end, {} s; their delay is inf", end_s_));
    tell(early_, "ignite before the least volume; their delay is negative");
    tell(unusual_,
         "have a delay that is more than twice or less than half of that by --criterion auto");
  }

  Statistics statistics;

 private:
  double end_s_;
  bool has_stages_;
  Answers rows_;
  std::size_t late_ = 0;
  std::size_t early_ = 0;
  std::size_t unusual_ = 0;
};

Plot empty_delay_plot() {
  return {.x = {"1000 K / T"}, .y = {"ignition delay (s)", true}, .marks_points = true};
}

// A curve for each run of points that differ only in temperature.
Plot plot_grid(const GridCells& grid, std::size_t run, const Delays& delays,
               const Console& console) {
  Plot plot = empty_delay_plot();
  const std::size_t stride = (grid.size() / run + most_curves - 1) / most_curves;
  if (stride > 1) warn({fmt::format("the plot shows one curve in {}", stride)}, console);
  for (std::size_t first = 0; first < grid.size(); first += stride * run) {
    Curve& curve = plot.curves.emplace_back();
    curve.title = fmt::format("{:.3g} atm, φ = {:.3g}", grid.pressures_Pa[first] / atmosphere_Pa,
                              grid.equivalence_ratios[first]);
    for (std::size_t point = first; point < first + run; ++point) {
      curve.x.push_back(1000 / grid.temperatures_K[point]);
      curve.y.push_back(delays.of(point));
    }
  }
  return plot;
}

ExitStatus ignite_grid(const IgnitionArguments& arguments, const Mechanism& mechanism,
                       Outputs& outputs, const Console& console, const Ranks& ranks) {
  GridCells grid = make_grid(arguments, mechanism);
  const ForcingTables forcing =
      read_forcing(arguments.cells, arguments.solver.options, mechanism, console);
  forcing.check_cells(grid.size());
  const std::vector<Series> series = forcing.series(0, grid.size());
  ProgressLine progress(console);
  const Options options = grid_options(arguments, mechanism, grid, progress);
  const Ask ask = ranks.make_solver(mechanism, options);
  std::vector<Status> statuses(grid.size());
  Cells cells = grid.view();
  cells.status = {statuses.data()};
  cells.forcing = series;
  Delays delays(arguments);
  const CellLayout no_table;
  Analysis analysis(arguments.analysis, mechanism, no_table, options.threads, "delay");
  analysis.prepare(cells, true);
  delays.find(ask, cells);
  analysis.write(cells, nullptr, 0, outputs);
  progress.erase();

  CsvWriter out(outputs.out());
  for (const char* name : {"T", "P", "phi"}) out.text(name);
  delays.write_names(out);
  for (std::size_t k = 0; k < grid.size(); ++k) {
    out.numbers(grid.conditions(k));
    delays.write(k, statuses[k], out);
    out.end_row();
  }
  delays.print_warnings(console);
  outputs.commit(delays.statistics, [&] {
    return analysis.ranking.is_wanted()
               ? analysis.ranking.plot()
               : plot_grid(grid, arguments.grid.temperatures_K.size(), delays, console);
  });
  analysis.ranking.print(outputs.screen());
  return report_failed_points(delays.statistics, console);
}

ExitStatus ignite_table(const IgnitionArguments& arguments, const Mechanism& mechanism,
                        Outputs& outputs, const Console& console, const Ranks& ranks) {
  TablePass pass(conditions_table(arguments), arguments.solver, mechanism, console, ranks.count);
  pass.reserve_names({"delay", "first_stage"});
  const Ask ask = ranks.make_solver(mechanism, pass.options());
  Delays delays(arguments);
  CsvWriter out(outputs.out(), pass.threads());
  write_condition_names(pass.layout(), out);
  delays.write_names(out);
  Plot plot = empty_delay_plot();
  plot.only_points = true;
  Curve& points = plot.curves.emplace_back();
  Analysis analysis(arguments.analysis, mechanism, pass.layout(), pass.threads(), "delay");
  pass.for_each_block(analysis.numbers_per_cell(), [&](CellBlock& block) {
    Cells cells = pass.working_copy();
    analysis.prepare(cells, pass.is_whole());
    delays.find(ask, cells);
    analysis.write(cells, &block, pass.cells_before(), outputs);
    out.rows(block.size(), [&](std::size_t cell, CsvWriter& row) {
      block.write_conditions(cell, row);
      delays.write(cell, block.status(cell), row);
    });
    for (std::size_t cell = 0; outputs.wants_plot() && cell < block.size(); ++cell) {
      points.x.push_back(1000 / cells.temperature_K[cell]);
      points.y.push_back(delays.of(cell));
    }
  });
  delays.print_warnings(console);
  outputs.commit(delays.statistics,
                 [&] { return analysis.ranking.is_wanted() ? analysis.ranking.plot() : plot; });
  analysis.ranking.print(outputs.screen());
  return pass.report_failures();
}

}  // namespace

Question make_question(const IgnitionArguments& arguments, const Mechanism& /*mechanism*/) {
  return [asked = question_of(arguments), has_stages = arguments.first_stage](
             Solver& solver, const Cells& cells, Answers& answers) {
    const Table<double> rows = answers.make_table(cells.count, answer_count);
    const auto column = [&](Answer k) { return Column<double>{rows.data + k, rows.cell_stride}; };
    Ignition ignition = asked;
    ignition.delay_s = column(delay);
    if (has_stages) ignition.first_stage_s = column(first_stage);
    ignition.auto_delay_s = column(delay_by_auto);
    return solver.ignition_delays(cells, ignition);
  };
}

ExitStatus execute(const IgnitionArguments& arguments, const Console& console, const Ranks& ranks) {
  const Mechanism mechanism = load(arguments.mechanism, console);
  Outputs outputs = open_outputs({.out = arguments.out,
                                  .stats = arguments.solver.stats,
                                  .plot = arguments.plot,
                                  .sensitivity = arguments.analysis.sensitivity,
                                  .inputs = arguments.cells.forcing,
                                  .cells = arguments.cells.path},
                                 mechanism, console);
  return (arguments.cells.path.empty() ? ignite_grid : ignite_table)(arguments, mechanism, outputs,
                                                                     console, ranks);
}

}  // namespace kindling::cli
