// The flame command: laminar flame speeds over a grid, or over a table of conditions.
#include <fmt/format.h>

#include <cmath>
#include <ostream>

#include "cli/commands/analysis.hpp"
#include "cli/commands/commands.hpp"
#include "cli/commands/table_pass.hpp"
#include "cli/output/history_plot.hpp"
#include "host/statistics.hpp"

namespace kindling::cli {
namespace {

// A flame's answers, whose last is followed by the rest of its profile.
enum FlameAnswer : std::size_t { speed, thickness, profile };
// A profile's point, likewise.
enum PointValue : std::size_t { position, velocity, temperature, first_species };

std::size_t profile_size(const FlameArguments& arguments, const Mechanism& mechanism) {
  if (arguments.profiles.empty() && arguments.plot.empty()) return 0;
  return Flames().profile_points * (first_species + mechanism.species_count());
}

// Writes the flames of one batch after another.
class FlameReport {
 public:
  FlameReport(const FlameArguments& arguments, const Mechanism& mechanism, const CellLayout& layout,
              Outputs& outputs)
      : mechanism_(mechanism),
        layout_(layout),
        outputs_(outputs),
        weights_(molecular_weights(MechanismAccess::data(mechanism))),
        analysis_(arguments.analysis, mechanism, layout, arguments.solver.options.threads,
                  "flame speed") {
    if (outputs.profiles() == nullptr) return;
    CsvWriter& out = profiles_.emplace(*outputs.profiles());
    for (const char* name : {"flame", "x", "velocity"}) out.text(name);
    for (const auto& name : state_names(MechanismAccess::data(mechanism), layout.species_prefix))
      out.text(name);
    out.end_row();
  }

  static void end_header(CsvWriter& out) {
    for (const char* name : {"flame_speed", "thickness", "status"}) out.text(name);
    out.end_row();
  }

  [[nodiscard]] std::size_t numbers_per_cell() const { return analysis_.numbers_per_cell(); }

  void solve(const Ask& ask, Cells cells, const CellBlock* block, bool are_all) {
    const std::size_t before = statistics.cells;
    analysis_.prepare(cells, are_all);
    accumulate(statistics, ask(cells, rows_));
    analysis_.write(cells, block, before, outputs_);
    for (std::size_t cell = 0; cell < cells.count; ++cell)
      see_profile(before + cell, rows_[cell].subspan(profile), cells.pressure[cell]);
  }

  void end_row(std::size_t cell, Status status, CsvWriter& out) const {
    out.numbers(rows_[cell].first(profile));
    out.text(status_name(status));
    out.end_row();
  }

  // Adds the last batch's flame to the plot's curve of this title.
  void mark(std::size_t cell, double x, const std::string& title) {
    auto curve = std::ranges::find(speeds_.curves, title, &Curve::title);
    if (curve == speeds_.curves.end()) curve = speeds_.curves.insert(curve, {title});
    curve->x.push_back(x);
    curve->y.push_back(rows_[cell][speed]);
  }

  void commit(const char* x_label, bool has_lines) {
    speeds_.x = {x_label};
    speeds_.only_points = !has_lines;
    outputs_.commit(statistics, [&] {
      if (analysis_.ranking.is_wanted()) return analysis_.ranking.plot();
      if (statistics.cells > 1) return speeds_;
      Plot plot = structure_.plot(mechanism_, species_label(layout_));
      plot.x = {"x (mm)"};
      return plot;
    });
    analysis_.ranking.print(outputs_.screen());
  }

  Statistics statistics;

 private:
  void see_profile(std::size_t flame, std::span<const double> points, double pressure_Pa) {
    constexpr double shown_thicknesses = 4;
    const std::size_t width = first_species + weights_.size();
    for (; !points.empty() && !std::isnan(points[0]); points = points.subspan(width)) {
      std::vector<double> species(&points[first_species], &points[first_species] + weights_.size());
      if (layout_.in_moles()) mass_to_mole_fractions(species, weights_);
      if (flame == 0 && std::abs(points[position]) < shown_thicknesses * rows_[0][thickness])
        structure_.add(1000 * points[position], points[temperature], species);
      if (!profiles_) continue;
      profiles_->text(std::to_string(flame + 1));
      profiles_->numbers(points.first(first_species));
      profiles_->number(pressure_Pa);
      profiles_->numbers(species);
      profiles_->end_row();
    }
  }

  const Mechanism& mechanism_;
  const CellLayout& layout_;
  Outputs& outputs_;
  std::vector<double> weights_;
  Analysis analysis_;
  Answers rows_;
  std::optional<CsvWriter> profiles_;
  Plot speeds_{.y = {"flame speed (m/s)", false, 0}, .marks_points = true};
  HistoryPlot structure_;  // of the first flame
};

// The plot's curves run along the equivalence ratio, or else along what does vary.
const char* mark_grid(const GridCells& grid, const IgnitionGrid& axes, FlameReport& report) {
  const std::size_t along = axes.equivalence_ratios.size() > 1 ? 2
                            : axes.pressures_Pa.size() > 1     ? 1
                                                               : 0;
  for (std::size_t k = 0; k < grid.size(); ++k) {
    const std::array values{grid.temperatures_K[k], grid.pressures_Pa[k] / atmosphere_Pa,
                            grid.equivalence_ratios[k]};
    std::vector parts{fmt::format("{:.4g} K", values[0]), fmt::format("{:.3g} atm", values[1]),
                      fmt::format("φ = {:.3g}", values[2])};
    parts.erase(parts.begin() + static_cast<std::ptrdiff_t>(along));
    report.mark(k, values.at(along), parts[0] + ", " + parts[1]);
  }
  return std::array{"unburnt T (K)", "pressure (atm)", "equivalence ratio"}.at(along);
}

ExitStatus burn_grid(const FlameArguments& arguments, const Mechanism& mechanism, Outputs& outputs,
                     const Console& console, const Ranks& ranks) {
  GridCells grid = make_grid(arguments, mechanism);
  ProgressLine progress(console);
  const Ask ask = ranks.make_solver(mechanism, grid_options(arguments, mechanism, grid, progress));
  std::vector<Status> statuses(grid.size());
  Cells cells = grid.view();
  cells.status = {statuses.data()};
  const CellLayout no_table;
  FlameReport report(arguments, mechanism, no_table, outputs);
  report.solve(ask, cells, nullptr, true);
  progress.erase();

  CsvWriter out(outputs.out());
  for (const char* name : {"T", "P", "phi"}) out.text(name);
  FlameReport::end_header(out);
  for (std::size_t k = 0; k < grid.size(); ++k) {
    out.numbers(grid.conditions(k));
    report.end_row(k, statuses[k], out);
  }
  report.commit(mark_grid(grid, arguments.grid, report), true);
  return report_failed_points(report.statistics, console);
}

ExitStatus burn_table(const FlameArguments& arguments, const Mechanism& mechanism, Outputs& outputs,
                      const Console& console, const Ranks& ranks) {
  TableArguments table = conditions_table(arguments);
  table.options.use = TableOptions::instant;
  TablePass pass(table, arguments.solver, mechanism, console, ranks.count);
  pass.reserve_names({"flame_speed", "thickness"});
  const Ask ask = ranks.make_solver(mechanism, pass.options());
  const std::optional<std::size_t> phi = pass.layout().equivalence_ratio;
  FlameReport report(arguments, mechanism, pass.layout(), outputs);
  CsvWriter out(outputs.out());
  write_condition_names(pass.layout(), out);
  FlameReport::end_header(out);
  const std::size_t numbers = report.numbers_per_cell() + profile_size(arguments, mechanism);
  pass.for_each_block(numbers, [&](CellBlock& block) {
    report.solve(ask, pass.working_copy(), &block, pass.is_whole());
    for (std::size_t cell = 0; cell < block.size(); ++cell) {
      const auto row = static_cast<double>(pass.cells_before() + cell);
      report.mark(cell, phi ? block.column(*phi)[cell] : row, "");
      block.write_conditions(cell, out);
      report.end_row(cell, block.status(cell), out);
    }
  });
  report.commit(phi ? "equivalence ratio" : "flame", false);
  return pass.report_failures();
}

}  // namespace

Question make_question(const FlameArguments& arguments, const Mechanism& mechanism) {
  return
      [asked = Flames{arguments.error, arguments.soret}, size = profile_size(arguments, mechanism)](
          Solver& solver, const Cells& cells, Answers& answers) {
        const Table<double> rows = answers.make_table(cells.count, profile + size);
        Flames flames = asked;
        flames.speed = {rows.data + speed, rows.cell_stride};
        flames.thickness = {rows.data + thickness, rows.cell_stride};
        if (size > 0) flames.profiles = {rows.data + profile, rows.cell_stride};
        return solver.flames(cells, flames);
      };
}

ExitStatus execute(const FlameArguments& arguments, const Console& console, const Ranks& ranks) {
  const Mechanism mechanism = load(arguments.mechanism, console);
  Outputs outputs = open_outputs({.out = arguments.out,
                                  .stats = arguments.solver.stats,
                                  .plot = arguments.plot,
                                  .sensitivity = arguments.analysis.sensitivity,
                                  .cells = arguments.cells.path,
                                  .profiles = arguments.profiles},
                                 mechanism, console);
  return (arguments.cells.path.empty() ? burn_grid : burn_table)(arguments, mechanism, outputs,
                                                                 console, ranks);
}

}  // namespace kindling::cli
