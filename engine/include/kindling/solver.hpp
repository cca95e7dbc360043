// Advances reactor cells in time.
#pragma once

#include <kindling/export.h>
#include <kindling/cells.hpp>
#include <kindling/mechanism.hpp>
#include <kindling/options.hpp>
#include <kindling/status.hpp>

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <span>
#include <string>

namespace kindling {
inline namespace KINDLING_ABI {

/// The span of a history, and when to report it.
struct Schedule {
  double start_s = 0;
  double end_s = 0;
  /// Ascending, from start to end. Empty means the start and every step.
  std::span<const double> times_s;
  /// Whether a KPP model's SUN follows the time of day, unless the cells supply it.
  bool diurnal_sun = false;
};

/// One point of a history, in the terms of Cells. Its arrays last until the observer returns.
struct Snapshot {
  std::size_t cell = 0;
  double time_s = 0;
  double temperature_K = 0;
  double pressure = 0;
  std::span<const double> species;
  std::span<const double> budget;       ///< so far, if the cells have a budget
  std::span<const double> sensitivity;  ///< of this point, if the cells have one
  std::span<const double> exchange;     ///< so far, likewise
};

/// Returns false to end that cell's history there.
using Observer = std::function<bool(const Snapshot&)>;

/// What counts as ignition, and where the delays go. A delay is infinite where nothing ignites in
/// time, and NaN where a cell fails.
struct Ignition {
  /// "auto", "rise", or "max-slope", "peak", "half-peak" or "intercept" with a colon and T, P or a
  /// species, as in "peak:OH".
  std::string criterion = "auto";
  double rise_K = 400;  ///< for "rise"
  double end_s = 10;

  Column<double> delay_s;
  Column<double> first_stage_s;  ///< optional; NaN where there is none
  Column<double> auto_delay_s;   ///< optional; the delay by "auto", to compare with
};

/// How to solve freely propagating, adiabatic, premixed flames, and where the results go. They are
/// in Options::units, and NaN for a cell that fails.
struct Flames {
  double error = 0.003;  ///< the share by which the grid may change the speed
  bool soret = false;    ///< adds thermal diffusion

  Column<double> speed;      ///< of the unburnt gas
  Column<double> thickness;  ///< optional; the rise in T to equilibrium over the steepest dT/dx
  /// Optional. For each of `profile_points`, it has x, the velocity, T, and then the items of
  /// Cells::species. A finer grid is thinned, and a coarser one leaves the last points NaN.
  Table<double> profiles;
  std::size_t profile_points = 256;
};

/// Which steady state of a stirred cell is wanted.
enum class Branch {
  from_inflow,  ///< the one in which it settles when it starts full of its inflow
  ignited,      ///< the burning one, or beyond extinction the unburnt one
  extinction,   ///< the burning one at the shortest residence time that has it
};

class KINDLING_HIDDEN Workspace;

/// Where a square matrix has entries, in compressed sparse columns. The diagonal is always there.
struct SparsePattern {
  std::size_t size = 0;
  std::span<const std::int32_t> column_starts;  ///< size + 1 of them
  std::span<const std::int32_t> rows;           ///< ascending within a column
};

/// Owns the scratch memory of its threads, so a call throws Error while another is using it. So do
/// unusable options or arguments. A cell that fails gets a status and is left untouched.
class KINDLING_API Solver {
 public:
  explicit Solver(const Mechanism& mechanism, const Options& options = {});
  Solver(Solver&& other) noexcept;
  Solver& operator=(Solver&& other) noexcept;
  ~Solver();

  /// Those that its calls run.
  [[nodiscard]] Kernels kernels() const;

  /// Advances every cell in place. On a given instruction set, a cell's result depends on that
  /// cell alone, bit for bit.
  Statistics advance(const Cells& cells, double dt_s);

  /// Advances the cells in place on the calling thread and reports their histories, interleaved.
  Statistics trace(const Cells& cells, const Schedule& schedule, const Observer& observer);

  /// Finds each cell's ignition delay. The state is only read.
  Statistics ignition_delays(const Cells& cells, const Ignition& ignition);

  /// Finds the flame that runs into each cell's gas. The state is only read. Cells::sensitivity
  /// gets the derivatives of the speed.
  Statistics flames(const Cells& cells, const Flames& flames);

  /// Replaces each stirred cell's inflow by its steady state. Branch::extinction reads no residence
  /// time, and writes it to `extinction_s`. That is NaN, and the state stays, where there is none.
  Statistics steady_states(const Cells& cells, Branch branch = Branch::from_inflow,
                           Column<double> extinction_s = {});

  /// With Cells::energy it first finds and writes the temperature, and with a density the pressure.
  Statistics properties(const Cells& cells, const Properties& properties = {});

  /// Mixture-averaged transport properties, in Options::units. Each is optional. `diffusion` has an
  /// item for each species, and is for gradients of mole fractions. The cells are as for
  /// properties().
  Statistics transport(const Cells& cells, Column<double> viscosity,
                       Column<double> conductivity = {}, Table<double> diffusion = {});

  /// Brings the cells to chemical equilibrium, in place. It holds what the reactor holds: HP at
  /// constant pressure, UV at constant volume, and TP where it is isothermal and isobaric.
  Statistics equilibrate(const Cells& cells);

  /// Replaces T and P by those behind the reflection of a shock, which runs into the cell's gas at
  /// this speed. The composition is frozen.
  Statistics reflect_shock(const Cells& cells, Column<const double> speed);

  /// Net production rates per species, as concentration per second. The state is only read. The
  /// rates of a cell that fails are NaN.
  Statistics production_rates(const Cells& cells, Table<double> rates);

  /// The same for each reaction's forward and reverse rate of progress.
  Statistics reaction_rates(const Cells& cells, Table<double> forward, Table<double> reverse);

  /// The production rates' derivatives by the concentrations, with an item for each entry of
  /// jacobian_pattern(). `by_temperature` is optional, and has an item for each species.
  Statistics jacobian(const Cells& cells, Table<double> values, Table<double> by_temperature = {});
  /// Its arrays last as long as the solver.
  SparsePattern jacobian_pattern();

  /// After advance() with the same arguments, writes the cells whose status is not ok as a table
  /// that `kindling batch` replays. Its first line is the command.
  void write_failed_cells(const Cells& cells, double dt_s, const std::filesystem::path& path);

 private:
  friend struct SolverAccess;
  std::unique_ptr<Workspace> workspace_;
};

}  // namespace KINDLING_ABI
}  // namespace kindling
