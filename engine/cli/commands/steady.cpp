// The steady command: stirred reactors' steady states.
#include <kindling/error.hpp>
#include <kindling/solver.hpp>

#include <algorithm>

#include "cli/commands/analysis.hpp"
#include "cli/commands/commands.hpp"
#include "cli/commands/table_pass.hpp"
#include "cli/output/history_plot.hpp"
#include "host/statistics.hpp"

namespace kindling::cli {
namespace {

// The states over the inflow's temperature or the residence time, or else in the table's order.
class StatesPlot {
 public:
  void see_inflows(const Cells& cells) {
    for (std::size_t cell = 0; cell < cells.count; ++cell)
      points_.push_back({cells.temperature_K ? cells.temperature_K[cell] : 0, 0,
                         static_cast<double>(points_.size() + 1)});
  }

  void see_states(const Cells& cells, const CellLayout& layout) {
    for (std::size_t cell = 0; cell < cells.count; ++cell) {
      Point& point = points_[points_.size() - cells.count + cell];
      point.residence_time_s = cells.residence_time_s[cell];
      if (cells.status[cell] != Status::ok || std::isnan(point.residence_time_s)) continue;
      point.temperature_K = cells.temperature_K ? cells.temperature_K[cell] : 0;
      point.species.assign(&cells.species(cell, 0), &cells.species(cell, 0) + layout.species_count);
      if (layout.in_moles())
        mass_to_mole_fractions(point.species, layout.weights_kg_kmol, layout.massless);
    }
  }

  Plot plot(const Mechanism& mechanism, const CellLayout& layout) {
    std::erase_if(points_, [](const Point& point) { return point.species.empty(); });
    Axis axis{"row"};
    double Point::*along = &Point::row;
    if (varies(&Point::residence_time_s))
      std::tie(axis, along) = std::pair(Axis{"residence time (s)", true}, &Point::residence_time_s);
    if (varies(&Point::inflow_K))
      std::tie(axis, along) = std::pair(Axis{"inflow temperature (K)"}, &Point::inflow_K);
    std::ranges::stable_sort(points_, {}, along);
    HistoryPlot curves;
    const auto is_heated = [](const Point& point) { return point.temperature_K != point.inflow_K; };
    const bool shows_temperature = std::ranges::any_of(points_, is_heated);
    for (const Point& point : points_)
      curves.add(point.*along, shows_temperature ? point.temperature_K : 0, point.species);
    Plot plot = curves.plot(mechanism, species_label(layout));
    plot.x = axis;
    plot.marks_points = true;
    return plot;
  }

 private:
  struct Point {
    double inflow_K = 0;
    double residence_time_s = 0;
    double row = 0;
    double temperature_K = 0;
    std::vector<double> species;
  };

  [[nodiscard]] bool varies(double Point::*value) const {
    return std::ranges::adjacent_find(points_, std::not_equal_to(), value) != points_.end();
  }

  std::vector<Point> points_;
};

}  // namespace

// The answer is the residence time at extinction.
Question make_question(const SteadyArguments& arguments, const Mechanism& /*mechanism*/) {
  const Branch branch = arguments.extinction ? Branch::extinction
                        : arguments.ignited  ? Branch::ignited
                                             : Branch::from_inflow;
  return [branch](Solver& solver, const Cells& cells, Answers& answers) {
    const Column<double> times{
        branch == Branch::extinction ? answers.make_table(cells.count, 1).data : nullptr};
    return solver.steady_states(cells, branch, times);
  };
}

ExitStatus execute(const SteadyArguments& arguments, const Console& console, const Ranks& ranks) {
  const Mechanism mechanism = load(arguments.mechanism, console);
  Outputs outputs = open_outputs({.out = arguments.out,
                                  .stats = arguments.solver.stats,
                                  .plot = arguments.plot,
                                  .sensitivity = arguments.analysis.sensitivity,
                                  .cells = arguments.cells.path},
                                 mechanism, console);
  TableArguments table = arguments.cells;
  if (arguments.extinction) table.options.settings.push_back({"residence_time", NAN});
  TablePass pass(table, arguments.solver, mechanism, console, ranks.count);
  if (!pass.layout().input_slots.contains("residence_time"))
    pass.reader().csv().refuse(
        "no value for 'residence_time'; give it a column, or --set residence_time=SECONDS");
  const Ask settle = ranks.make_solver(mechanism, pass.options());
  Answers times;

  CsvWriter out(outputs.out(), pass.threads());
  write_header(pass.layout(), out);
  Statistics statistics;
  StatesPlot plot;
  Analysis analysis(arguments.analysis, mechanism, pass.layout(), pass.threads());
  pass.for_each_block(
      mechanism.species_count() + analysis.numbers_per_cell(), [&](CellBlock& block) {
        Cells cells = pass.working_copy();
        analysis.prepare(cells, pass.is_whole());
        if (outputs.wants_plot()) plot.see_inflows(cells);
        accumulate(statistics, settle(cells, times));
        for (std::size_t cell = 0; cell < times.size(); ++cell)
          block.column(block.layout().input_slots.at("residence_time"))[cell] = times[cell][0];
        if (outputs.wants_plot()) plot.see_states(cells, pass.layout());
        block.write_rows(out);
        analysis.write(cells, &block, pass.cells_before(), outputs);
      });
  outputs.commit(statistics, [&] {
    return analysis.ranking.is_wanted() ? analysis.ranking.plot()
                                        : plot.plot(mechanism, pass.layout());
  });
  analysis.ranking.print(outputs.screen());
  return pass.report_failures();
}

}  // namespace kindling::cli
