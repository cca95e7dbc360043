// Advances reactor cells in time.
#pragma once

#include <kindling/export.h>
#include <kindling/cells.hpp>
#include <kindling/mechanism.hpp>
#include <kindling/options.hpp>
#include <kindling/status.hpp>

#include <cstddef>
#include <functional>
#include <memory>
#include <span>

namespace kindling {

/// The span of a history, and when to report it.
struct Schedule {
  double start_s = 0;
  double end_s = 0;
  /// Ascending, from start to end. Empty means the start and every step.
  std::span<const double> times_s;
  /// Whether a KPP model's SUN follows the time of day, unless the cells supply it.
  bool diurnal_sun = false;
};

/// One point of a history. `species` lasts until the observer returns.
struct Snapshot {
  std::size_t cell = 0;
  double time_s = 0;
  double temperature_K = 0;
  double pressure_Pa = 0;
  std::span<const double> species;
};

/// Returns false to end that cell's history there.
using Observer = std::function<bool(const Snapshot&)>;

/// Owns the scratch memory of its threads, so only one call may use it at a time. Unusable options
/// or arguments throw Error. A cell that fails gets a status and is left untouched.
class KINDLING_API Solver {
 public:
  explicit Solver(const Mechanism& mechanism, const Options& options = {});
  Solver(Solver&& other) noexcept;
  Solver& operator=(Solver&& other) noexcept;
  ~Solver();

  /// Advances every cell in place. On a given instruction set, a cell's result depends on that
  /// cell alone, bit for bit.
  Statistics advance(const Cells& cells, double dt_s);

  /// Advances the cells in place on the calling thread and reports their histories, interleaved.
  Statistics trace(const Cells& cells, const Schedule& schedule, const Observer& observer);

  /// Net production rates per species, in kmol/m3/s or a KPP model's own units. Those of a cell
  /// that fails are NaN.
  Statistics production_rates(const Cells& cells, Table rates);

  /// The same for each reaction's forward and reverse rate of progress.
  Statistics reaction_rates(const Cells& cells, Table forward, Table reverse);

 private:
  class Workspace;
  std::unique_ptr<Workspace> workspace_;
};

}  // namespace kindling
