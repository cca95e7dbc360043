// The reduce command.
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <kindling/error.hpp>
#include <kindling/reduction.hpp>

#include <numeric>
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
  ReduceArguments conditions = arguments;
  if (conditions.grid.temperatures_K.empty() && !goal.targets.empty() &&
      std::ranges::count(goal.targets, "delay") == 0)
    conditions.grid.temperatures_K = {goal.unburnt_temperature_K};
  GridCells grid = make_grid(conditions, mechanism);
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

// A panel for each result, over its conditions.
Plot plot_results(const Reduction& reduction) {
  Plot plot;
  for (const Reduction::Result& result : reduction.results) {
    std::vector<double> conditions(result.full.size());
    std::iota(conditions.begin(), conditions.end(), 1);
    const auto [least, most] = std::ranges::minmax(result.full);
    plot.panels.push_back(
        {.x = {"condition"},
         .y = {result.name + " (" + result.unit + ")", most > 20 * least},
         .marks_points = true,
         .curves = {{"full", conditions, result.full}, {"reduced", conditions, result.reduced}}});
  }
  return plot;
}

void print_summary(const Mechanism& whole, const Reduction& reduction, std::ostream& out) {
  const Mechanism& part = reduction.mechanism;
  out << fmt::format("Kept {} of {} species and {} of {} reactions.\n{}", part.species_count(),
                     whole.species_count(), part.reaction_count(), whole.reaction_count(),
                     reduction.report);
  if (reduction.quasi_steady.empty()) return;
  out << fmt::format("{} species may be quasi-steady: --qss {}\n", reduction.quasi_steady.size(),
                     shell_word(fmt::format("{}", fmt::join(reduction.quasi_steady, ","))));
}

}  // namespace

ExitStatus execute(const ReduceArguments& arguments, const Console& console) {
  const WrittenFormat format = format_for(arguments.out);
  const Mechanism mechanism = load(arguments.mechanism, console);
  // A law that the format cannot hold is refused now, and not after the work.
  if (mechanism.has_thermodynamics()) to_text(MechanismAccess::data(mechanism), format);
  Outputs outputs = open_outputs({.out = arguments.out.path,
                                  .stats = arguments.solver.stats,
                                  .plot = arguments.plot,
                                  .inputs = arguments.cells.forcing,
                                  .cells = arguments.cells.path},
                                 mechanism, console);
  const Ignition ignition = question_of(arguments);
  ReductionGoal goal{arguments.error, ignition.criterion, ignition.rise_K, ignition.end_s};
  goal.targets = arguments.targets;
  goal.unburnt_temperature_K = arguments.unburnt_temperature_K;
  TableArguments table = conditions_table(arguments);
  sort_kept_names(mechanism, table, goal);
  ProgressLine progress(console);
  goal.progress = [&](std::size_t left) { progress.update(left, "species left", std::nullopt); };
  const Reduction reduction =
      table.path.empty() ? reduce_for_grid(arguments, mechanism, goal, console)
                         : reduce_for_table(table, arguments.solver, mechanism, goal, console);
  progress.erase();
  write_mechanism(reduction.mechanism, format, outputs.out(), console);
  outputs.commit(reduction.statistics, [&] { return plot_results(reduction); });
  print_summary(mechanism, reduction, outputs.screen());
  return all_is_well;
}

}  // namespace kindling::cli
