// Variable-step, variable-order BDF for M y' = f(t, y), with an independent problem in each lane.
#pragma once

#include <span>

#include "bdf/error_norm.hpp"
#include "bdf/history.hpp"
#include "bdf/kink_crossing.hpp"
#include "bdf/newton.hpp"
#include "bdf/phase_clock.hpp"
#include "bdf/quadrature.hpp"
#include "bdf/settings.hpp"
#include "bdf/step_control.hpp"
#include "bdf/step_curve.hpp"
#include "bdf/system.hpp"
#include "bdf/traces.hpp"

namespace kindling::KINDLING_ISA {

// A round evaluates f once in all lanes, after which each lane accepts its step, rejects it or
// iterates again. Jacobians and LUs are refreshed for all lanes in the first round of each window.
// Problems enter only there, so each meets the same rhythm whatever its neighbours do.
class Integrator {
 public:
  Integrator(System& system, const BdfSettings& settings);

  // Null, as at first, for no timing.
  void set_clock(PhaseClock* clock) { clock_ = clock; }
  // Likewise, while no lane runs.
  void set_quadrature(Quadrature* quadrature) { kinks_.set_quadrature(quadrature_ = quadrature); }

  [[nodiscard]] bool between_windows() const { return rounds_left_ == 0; }
  // Only between windows, and for a positive duration.
  void admit(std::size_t lane, std::span<const double> y, const Attempt& attempt);
  void stop_following_traces(std::size_t lane) { traces_.stop_following(lane); }
  void stop(Mask lanes, Status status);
  // Ends the lanes after the step that they have just taken, with the checks that are still due.
  void finish(Mask lanes);

  // Returns the lanes that accepted a step.
  Mask round();

  [[nodiscard]] Mask running() const { return running_; }
  [[nodiscard]] Real value(std::size_t i) const { return history_[i][0]; }
  [[nodiscard]] Real time() const { return control_.time(); }
  [[nodiscard]] Real step() const { return control_.step(); }
  [[nodiscard]] Real order() const { return last_order_; }
  [[nodiscard]] LaneReport report(std::size_t lane) const;
  void state(std::size_t lane, std::span<double> y) const;
  // Between windows: replaces the state by one that differs from it by far less than a tolerance.
  void correct_state(std::size_t lane, std::span<const double> y) { history_.move_to(lane, y); }
  // Dense output, for times within each lane's last step.
  void interpolate(Real time, Span y) const;
  void interpolate(std::size_t lane, double time, Span y) const;
  // `differences` are one of the history's, or a sum of them.
  [[nodiscard]] StepCurve curve(std::size_t lane, const History::Differences& differences) const;
  [[nodiscard]] const History& history() const { return history_; }

 private:
  struct Norms {
    Real change;      // of the last iteration
    Real correction;  // of all of this step's
  };
  struct Counters {
    Real steps{0.0}, rejections{0.0}, newton_failures{0.0}, rhs{0.0}, jacobians{0.0}, pivoted{0.0},
        kinks{0.0};
  };

  [[nodiscard]] StepCoefficients coefficients() const;
  void pass_breakpoints(Mask lanes);
  Mask try_steps(StepCoefficients step, bool refreshing);
  void predict(const StepCoefficients& step);
  Mask prepare_check(Real gamma, Mask active);
  void refresh(Real time, Real gamma);
  void factor(Real gamma);
  void finish_inert();
  void find_quiet(ConstSpan diagonal);
  void start(Mask lanes);
  Norms correct(Real gamma, Mask active, Mask checked);
  ConstSpan keep_positive(ConstSpan change);
  [[nodiscard]] Real without_algebraic(Real correction);
  Mask decide(const StepCoefficients& step, const Norms& norms, Mask active);
  void accept(Mask lanes, const StepCoefficients& step);
  void stop_hopeless();
  void check_traces(Mask lanes);

  System& system_;
  BdfSettings settings_;
  PhaseClock* clock_ = nullptr;
  Quadrature* quadrature_ = nullptr;
  History history_;
  StepControl control_;
  NewtonSolver newton_;
  ConvergenceTest convergence_;
  ErrorNorm norm_;
  TraceWatch traces_;
  KinkCrossing kinks_;

  // Of each lane's attempt:
  Real max_steps_{0.0};
  Real drop_share_{0.0};
  Mask assumes_contraction_ = no_lanes();
  Mask may_be_quiet_ = no_lanes();
  Mask can_retry_ = no_lanes();
  Mask traces_matter_ = no_lanes();

  Vector y_;           // the iterate, P + e
  Vector increment_;   // the iterate less the last state
  Vector correction_;  // e, of the lanes that repeat
  ConstSpan change_;   // the last iteration's
  Vector z_;           // gamma y' by the formula, gamma P' + e
  Vector f_;
  Vector derivative_;  // for a refresh
  Vector term_;        // of the Taylor series
  Vector old_change_;  // the correction that the last window's matrix would have made
  Vector positive_change_;

  int rounds_left_ = 0;
  Mask running_ = no_lanes();
  Mask entering_ = no_lanes();        // admitted, but not started
  Mask quiet_ = no_lanes();           // tries the whole span in one step
  Mask waiting_ = no_lanes();         // for the next refresh
  Mask repeating_ = no_lanes();       // iterates again on the same step
  Mask fresh_jacobian_ = no_lanes();  // taken during this attempt at a step
  Mask stepped_ = no_lanes();         // in this window
  Real gamma_at_refresh_{1.0};
  Real last_order_{1.0};
  Counters counters_;
  std::array<Status, lane_count> statuses_{};
};

}  // namespace kindling::KINDLING_ISA
