// The reduce command.
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <kindling/error.hpp>
#include <kindling/reduction.hpp>

#include <ostream>

#include "cli/commands/commands.hpp"
#include "cli/commands/table_pass.hpp"
#include "cli/output/mechanism_file.hpp"
#include "text/strings.hpp"

namespace kindling::cli {
namespace {

// A name after --keep is a list of species if it can be read as one, and otherwise a column.
void sort_kept_names(const Mechanism& mechanism, TableArguments& table, ReductionGoal& goal) {
  for (const std::string& text : std::exchange(table.options.keep, {})) {
    try {
      for (std::string& name : species_names({"--keep", text}, mechanism))
        goal.keep.push_back(std::move(name));
    } catch (const Error&) {
      if (table.path.empty()) throw;
      table.options.keep.push_back(text);
    }
  }
}

Reduction reduce_for_grid(const ReduceArguments& arguments, const Mechanism& mechanism,
                          const ReductionGoal& goal, const Console& console) {
  GridCells grid = make_grid(arguments, mechanism);
  const ForcingTables forcing =
      read_forcing(arguments.cells, arguments.solver.options, mechanism, console);
  forcing.check_cells(grid.size());
  const std::vector<Series> series = forcing.series(0, grid.size());
  Cells cells = grid.view();
  cells.forcing = series;
  return reduce(mechanism, cells, goal, solver_options(arguments.solver, mechanism, {}));
}

Reduction reduce_for_table(const TableArguments& table, const SolverArguments& solver,
                           const Mechanism& mechanism, const ReductionGoal& goal,
                           const Console& console) {
  TablePass pass(table, solver, mechanism, console);
  std::optional<Reduction> reduction;
  pass.for_each_block(1, [&](CellBlock& block) {
    if (!pass.is_whole() || block.size() == 0)
      pass.reader().csv().refuse(block.size() == 0 ? "there are no conditions"
                                                   : "there are too many conditions");
    Cells cells = pass.working_copy();
    cells.status = {};
    cells.failed_reaction = {};
    reduction = reduce(mechanism, cells, goal, solver_options(solver, mechanism, pass.layout()));
  });
  return *reduction;
}

Plot plot_steps(const Reduction& reduction, double allowed) {
  Plot plot{.x = {"species"}, .y = {"largest error of a delay (%)"}, .marks_points = true};
  Curve errors{"found"};
  for (const Reduction::Step& step : reduction.steps) {
    errors.x.push_back(static_cast<double>(step.species));
    errors.y.push_back(100 * step.delay_error);
  }
  plot.curves = {errors,
                 {"allowed", {errors.x.front(), errors.x.back()}, {100 * allowed, 100 * allowed}}};
  return plot;
}

void print_summary(const Mechanism& whole, const Reduction& reduction, std::ostream& out) {
  const Mechanism& part = reduction.mechanism;
  out << fmt::format(
      "Kept {} of {} species and {} of {} reactions.\n"
      "The delays are within {:.2g}%, and the burnt temperatures within {:.2g} K.\n",
      part.species_count(), whole.species_count(), part.reaction_count(), whole.reaction_count(),
      100 * reduction.steps.back().delay_error, reduction.steps.back().temperature_error_K);
  if (reduction.quasi_steady.empty()) return;
  out << fmt::format("{} species may be quasi-steady: --qss {}\n", reduction.quasi_steady.size(),
                     shell_word(fmt::format("{}", fmt::join(reduction.quasi_steady, ","))));
}

}  // namespace

ExitStatus execute(const ReduceArguments& arguments, const Console& console) {
  const WrittenFormat format = format_for(arguments.out);
  const Mechanism mechanism = load(arguments.mechanism, console);
  Outputs outputs = open_outputs({.out = arguments.out.path,
                                  .stats = arguments.solver.stats,
                                  .plot = arguments.plot,
                                  .inputs = arguments.cells.forcing,
                                  .cells = arguments.cells.path},
                                 mechanism, console);
  const Ignition ignition = question_of(arguments);
  ReductionGoal goal{arguments.error, ignition.criterion, ignition.rise_K, ignition.end_s};
  TableArguments table = conditions_table(arguments);
  sort_kept_names(mechanism, table, goal);
  ProgressLine progress(console);
  goal.progress = [&](std::size_t left) { progress.update(left, "species left", std::nullopt); };
  const Reduction reduction =
      table.path.empty() ? reduce_for_grid(arguments, mechanism, goal, console)
                         : reduce_for_table(table, arguments.solver, mechanism, goal, console);
  progress.erase();
  write_mechanism(reduction.mechanism, format, outputs.out(), console);
  outputs.commit(reduction.statistics, [&] { return plot_steps(reduction, arguments.error); });
  print_summary(mechanism, reduction, outputs.screen());
  return all_is_well;
}

}  // namespace kindling::cli
