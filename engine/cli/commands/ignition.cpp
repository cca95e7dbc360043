// The ignition command: delays over a grid of temperature, pressure and equivalence ratio.
#include "studies/ignition.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <ostream>

#include "cli/commands/commands.hpp"
#include "cli/commands/setup.hpp"
#include "cli/output/plot.hpp"
#include "cli/output/report.hpp"

namespace kindling::cli {
namespace {

constexpr std::size_t most_curves = 18;

// Visits each run of points that differ only in temperature, with the index of its first.
template <class Visit>
void for_each_series(const IgnitionGrid& grid, Visit visit) {
  std::size_t first = 0;
  for (const double equivalence_ratio : grid.equivalence_ratios) {
    for (const double pressure_Pa : grid.pressures_Pa) {
      visit(pressure_Pa, equivalence_ratio, first);
      first += grid.temperatures_K.size();
    }
  }
}

void write_delays(const IgnitionGrid& grid, const IgnitionDelays& result, OutputFile& file) {
  CsvWriter out(file);
  for (const char* name : {"T", "P", "phi", "delay", "status"}) out.text(name);
  out.end_row();
  for_each_series(grid, [&](double pressure_Pa, double equivalence_ratio, std::size_t point) {
    for (const double T : grid.temperatures_K) {
      for (const double x : {T, pressure_Pa, equivalence_ratio, result.delays_s[point]})
        out.number(x);
      out.text(status_name(result.statuses[point++]));
      out.end_row();
    }
  });
}

Plot plot_delays(const IgnitionGrid& grid, const IgnitionDelays& result, const Console& console) {
  Plot plot{.x = {"1000 K / T"}, .y = {"ignition delay (s)", true}, .marks_points = true};
  const std::size_t series = grid.pressures_Pa.size() * grid.equivalence_ratios.size();
  const std::size_t stride = (series + most_curves - 1) / most_curves;
  if (stride > 1) warn({fmt::format("the plot shows one curve in {}", stride)}, console);
  for_each_series(grid, [&](double pressure_Pa, double equivalence_ratio, std::size_t point) {
    if (point / grid.temperatures_K.size() % stride != 0) return;
    Curve& curve = plot.curves.emplace_back();
    curve.title =
        fmt::format("{:.3g} atm, φ = {:.3g}", pressure_Pa / atmosphere_Pa, equivalence_ratio);
    for (const double T : grid.temperatures_K) {
      curve.x.push_back(1000 / T);
      curve.y.push_back(result.delays_s[point++]);
    }
  });
  return plot;
}

}  // namespace

ExitStatus execute(const IgnitionArguments& arguments, const Console& console) {
  const Mechanism mechanism = load(arguments.mechanism, console);
  const Premixer premixer = make_premixer(arguments.mixture, mechanism);
  Outputs outputs =
      open_outputs({arguments.out, arguments.solver.stats, arguments.plot}, mechanism, console);

  const IgnitionGrid& grid = arguments.grid;
  ProgressLine progress(console);
  Options options = solver_options(arguments.solver, mechanism, {});
  options.progress = [&](std::size_t begun) {
    progress.update(begun, "points", static_cast<double>(begun) / static_cast<double>(grid.size()));
    return true;
  };
  const IgnitionDelays result = find_ignition_delays(mechanism, options, premixer, grid);
  progress.erase();
  write_delays(grid, result, outputs.out());

  if (const auto late = std::ranges::count(result.delays_s, HUGE_VAL); late > 0) {
    warn({fmt::format("{} of {} points do not ignite by --end, {} s; their delay is inf", late,
                      grid.size(), grid.end_s)},
         console);
  }
  outputs.commit(result.statistics, [&] { return plot_delays(grid, result, console); });
  if (result.statistics.failed == 0) return all_is_well;
  console.err << fmt::format("error: {} of {} points failed; see the status column\n",
                             result.statistics.failed, grid.size());
  return some_cells_failed;
}

}  // namespace kindling::cli
