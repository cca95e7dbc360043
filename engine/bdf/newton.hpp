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

  // Returns the lanes that KLU took.
  Mask factor(Real gamma, Mask wanted);
  [[nodiscard]] Real factored_gamma() const { return gamma_; }

  // The change to y, valid until the next call.
  ConstSpan correction(Real gamma, ConstSpan y, ConstSpan f, ConstSpan z, Mask wanted);

 private:
  System& system_;
  LaneSolver solver_;
  Real gamma_{1.0};
  Vector first_;
  Vector second_;
};

// Decides from the size of the corrections whether the iteration has converged.
class ConvergenceTest {
 public:
  struct Verdict {
    Mask converged;
    Mask failed;  // a lane that is neither iterates again
  };

  // A wary lane trusts no Jacobian before it has measured the contraction.
  void reset(std::size_t lane, bool wary);
  void on_new_jacobian();

  // `size` is the correction's norm in units of the tolerance.
  Verdict judge(Real size, Mask repeating, Mask active);

 private:
  Real assumed_contraction_{1.0};
  Real contraction_{1.0};
  Real last_size_{0.0};
  Real iterations_{0.0};  // with this Jacobian on this step
};

}  // namespace kindling::KINDLING_ISA
