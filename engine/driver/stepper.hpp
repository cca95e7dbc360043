// One thread's lanes for integration, behind an interface that is the same for every instruction
// set.
#pragma once

#include <cstddef>
#include <optional>
#include <span>

#include "bdf/phase_clock.hpp"
#include "bdf/settings.hpp"
#include "bdf/step_curve.hpp"
#include "reactor/cell_problem.hpp"
#include "reactor/integrals.hpp"

namespace kindling {

// Bit k stands for lane k.
using LaneSet = unsigned;

inline bool contains(LaneSet lanes, std::size_t lane) { return (lanes >> lane & 1U) != 0; }

// Its members are those of Integrator, unless they say more. A lane also stops on the step that
// reaches its cell's stop temperature.
class Stepper {
 public:
  virtual ~Stepper() = default;

  // While no lane runs. The lanes then find these integrals too.
  virtual void prepare(IntegralChoice integrals, PhaseClock* clock) = 0;
  // Between windows: gives the cell its quasi-steady values. False if it has none.
  [[nodiscard]] virtual bool balance(std::size_t lane, CellProblem& cell) = 0;
  // The attempt may end before the problem does.
  virtual void admit(std::size_t lane, const CellProblem& cell, const Attempt& attempt) = 0;
  virtual void stop_following_traces(std::size_t lane) = 0;
  // With Status::ok, the checks that are still due may yet fail the lane.
  virtual void stop(std::size_t lane, Status status) = 0;
  virtual LaneSet round() = 0;
  [[nodiscard]] virtual bool between_windows() const = 0;
  [[nodiscard]] virtual LaneSet running() const = 0;

  [[nodiscard]] virtual LaneReport report(std::size_t lane) const = 0;
  [[nodiscard]] virtual int algebraic_rows(std::size_t lane) const = 0;
  [[nodiscard]] virtual bool reached_stop(std::size_t lane) const = 0;
  virtual void state(std::size_t lane, std::span<double> y) const = 0;
  virtual void interpolate(std::size_t lane, double time, std::span<double> y) = 0;
  // An entry of the state, or after the last of them the total of the species.
  [[nodiscard]] virtual StepCurve curve(std::size_t lane, std::size_t entry) = 0;
  // Since the lane was admitted. The arrays have their sizes.
  virtual void find_integrals(std::size_t lane, double time, Integrals& integrals) = 0;

  // Between windows, for a lane that is stuck: the reaction whose rate is not finite just ahead.
  virtual std::optional<std::size_t> find_failed_reaction(std::size_t lane) = 0;
  // Between windows: goes on from y, which is the lane's state but for its drift, and slows the
  // equilibria that are too fast there.
  virtual void stabilise(std::size_t lane, std::span<const double> y, double rtol) = 0;
};

}  // namespace kindling
