// One thread's lanes, behind an interface that is the same for every instruction set.
#pragma once

#include <kindling/solver.hpp>

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "bdf/phase_clock.hpp"
#include "bdf/settings.hpp"
#include "bdf/step_curve.hpp"
#include "driver/adjoint_group.hpp"
#include "host/host_layout.hpp"
#include "reactor/cell_problem.hpp"
#include "reactor/reactor_model.hpp"

namespace kindling {

// Bit k stands for lane k.
using LaneSet = unsigned;
inline constexpr std::size_t most_lanes = 8;

inline bool contains(LaneSet lanes, std::size_t lane) { return (lanes >> lane & 1U) != 0; }

enum class Evaluated {
  production,  // per species
  channels,    // each one's forward rate, then each one's backward rate
  jacobian,    // as KineticsTable lays it out
  // Of a stirred cell: the step of Newton's method towards its steady state, then the derivatives
  // of that state by ln(residence time) and by ln(rate_scale).
  steady_step,
  growth,  // of a stirred cell at its steady state, as LaneStability gives it
};

// In whole vectors a second.
struct CoreLimits {
  double multiply_adds = 0;
  double loads = 0;
};

struct PropertyTask {
  const Options& options;
  const HostLayout& layout;
  const Cells& cells;
  const Properties& properties;
};

class LaneGroup {
 public:
  virtual ~LaneGroup() = default;

  [[nodiscard]] virtual std::size_t size() const = 0;
  // Further lanes for the same model and instruction set.
  [[nodiscard]] virtual std::unique_ptr<LaneGroup> make_twin() const = 0;
  [[nodiscard]] virtual std::unique_ptr<AdjointGroup> make_adjoint() const = 0;
  [[nodiscard]] virtual CoreLimits measure_limits(std::size_t working_set) const = 0;

  // As in Integrator. A lane also stops on the step that reaches its cell's stop temperature.
  virtual void set_clock(PhaseClock* clock) = 0;
  [[nodiscard]] virtual bool between_windows() const = 0;
  // Between windows: gives y the quasi-steady values at the cell's start. False if it has none.
  [[nodiscard]] virtual bool settle(std::size_t lane, const CellProblem& cell,
                                    std::span<double> y) = 0;
  // The problem lasts until `end_s`, which may be before its own end.
  virtual void admit(std::size_t lane, const CellProblem& cell, double end_s, const Care& care,
                     const Approach& approach) = 0;
  virtual void stop_following_traces(std::size_t lane) = 0;
  virtual void stop(std::size_t lane, Status status) = 0;
  [[nodiscard]] virtual Status finish(std::size_t lane) = 0;
  virtual LaneSet round() = 0;
  virtual void finish_window() = 0;
  [[nodiscard]] virtual LaneSet running() const = 0;
  [[nodiscard]] virtual int algebraic_rows(std::size_t lane) const = 0;
  [[nodiscard]] virtual LaneReport report(std::size_t lane) const = 0;
  [[nodiscard]] virtual bool reached_stop(std::size_t lane) const = 0;
  virtual void state(std::size_t lane, std::span<double> y) const = 0;
  virtual void interpolate(std::size_t lane, double time, std::span<double> y) = 0;
  // An entry of the state, or after the last of them the total of the species.
  [[nodiscard]] virtual StepCurve curve(std::size_t lane, std::size_t entry) = 0;
  // While no lane runs. The lanes then integrate these too.
  virtual void choose_integrals(IntegralChoice choice) = 0;
  // Since the lane was admitted. The arrays have their sizes.
  virtual void find_integrals(std::size_t lane, double time, Integrals& integrals) = 0;
  // Between windows, for a lane that is stuck: the reaction whose rate is not finite just ahead.
  virtual std::optional<std::size_t> find_failed_reaction(std::size_t lane) = 0;
  // Between windows: goes on from y, which is the lane's state but for its drift, and slows the
  // equilibria that are too fast there.
  virtual void stabilise(std::size_t lane, std::span<const double> y, double rtol) = 0;

  // Rates without integration: place the cells, evaluate production and at most one other thing
  // for them all, then fetch each lane's.
  virtual void place(std::size_t lane, const CellProblem& cell) = 0;
  virtual void evaluate(Evaluated what) = 0;
  virtual void fetch(std::size_t lane, Evaluated what, std::vector<double>& values) const = 0;

  // Of a run of cells, without those that need rates. Returns how many cells fail.
  virtual std::size_t find_properties(const PropertyTask& task, std::size_t first,
                                      std::size_t end) = 0;
};

using LaneGroupFactory = std::unique_ptr<LaneGroup>(const ReactorModel&);

// These are all that each instruction set's code shows to the rest.
namespace baseline {
LaneGroupFactory make_lane_group;
}
namespace avx2 {
LaneGroupFactory make_lane_group;
}
namespace avx512 {
LaneGroupFactory make_lane_group;
}

}  // namespace kindling
