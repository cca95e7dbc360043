// The modified Newton iteration that corrects each step's prediction.
#pragma once

#include "bdf/coefficients.hpp"
#include "bdf/system.hpp"
#include "linalg/lane_solver.hpp"
#include "simd/lanes.hpp"

namespace kindling::KINDLING_ISA {

// Solves with M - gamma J, given the LU of that matrix for an earlier gamma and J.
class NewtonSolver {
 public:
  explicit NewtonSolver(System& system);

  void reset(std::size_t lane, bool always_pivot) { solver_.reset(lane, always_pivot); }

  // For the next factor(), which is otherwise exact.
  [[nodiscard]] DropTolerance& drop_tolerance() { return solver_.drop_tolerance(); }
  Pivots factor(Real gamma, Mask wanted, ConstSpan seeds = {});
  [[nodiscard]] Mask pivoted() const { return solver_.pivoted(); }
  [[nodiscard]] LuWork work() const { return solver_.work(); }
  [[nodiscard]] Real factored_gamma() const { return gamma_; }

  // The change to y. It is valid until the next call, of this or of propagate().
  ConstSpan correction(Real gamma, ConstSpan y, ConstSpan f, ConstSpan z, Mask wanted);
  // After correction(): the lanes in which it proves nothing, and that need a new matrix.
  [[nodiscard]] Mask outdated() const { return system_.outdated(); }
  [[nodiscard]] Mask beyond_precision() const { return beyond_precision_; }  // likewise
  // After correction(): those of the lanes in which a growing mode has spoilt it.
  [[nodiscard]] Mask misled(Mask lanes, Real gamma, ConstSpan weights) const;
  // After correction(): the s for which the corrected y' is f + J s, with the factored J.
  void linearised_change(Real gamma, Span out) const;
  // What an implicit Euler step of the factored gamma makes of a change to y.
  ConstSpan propagate(ConstSpan change, Mask wanted);

 private:
  System& system_;
  LaneSolver solver_;
  Real gamma_{1.0};
  Mask beyond_precision_ = no_lanes();
  Vector first_;
  Vector second_;
};

// Decides from the size of the corrections whether the iteration has converged. A first iteration
// has no contraction to measure, so one is assumed: the worse of the lane's least, and of what the
// last window's matrix turned out to give.
class ConvergenceTest {
 public:
  struct Verdict {
    Mask converged;
    Mask failed;  // a lane that is neither iterates again
  };

  void reset(std::size_t lane, const Policy& policy);
  void on_new_jacobian();
  // `contraction` is the difference of the old and the new matrix's corrections, over the new one.
  void on_check(Mask lanes, Real contraction);

  // `size` is the correction's norm in units of the tolerance. The `doubtful` lanes assume nothing.
  Verdict judge(Real size, Mask doubtful, Mask repeating, Mask active);

 private:
  Real least_contraction_{1.0};
  Real assumed_contraction_{1.0};
  Real contraction_{1.0};
  Real last_size_{0.0};
  Real iterations_{0.0};  // with this Jacobian on this step
};

}  // namespace kindling::KINDLING_ISA
