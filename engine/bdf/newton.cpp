#include "bdf/newton.hpp"

#include <limits>

namespace kindling::KINDLING_ISA {
namespace {

// The error that may remain after the last iteration, in units of the tolerance.
constexpr double newton_tolerance = 0.5;
// What an exact Jacobian of at most one window's age is taken to achieve until measured.
constexpr double trusted_contraction = 0.1;
// One lucky measurement lowers the estimate by at most this factor.
constexpr double contraction_memory = 0.2;
constexpr double slowest_contraction = 0.9;
constexpr double most_iterations = 4;

}  // namespace

NewtonSolver::NewtonSolver(System& system)
    : system_(system),
      solver_(system.newton_pattern()),
      first_(zeros(system.newton_pattern().size())),
      second_(first_) {}

Mask NewtonSolver::factor(Real gamma, Mask wanted) {
  gamma_ = gamma;
  return solver_.factor(system_.newton_matrix(gamma), wanted);
}

// With U the factored inverse and rho = gamma / factored gamma, the wanted inverse is
// (rho + (1 - rho) U M)^-1 U. The eigenvalues of U M lie near 0 for stiff and algebraic modes and
// near 1 for slow ones, and 1/rho + (1 - 1/rho) U M is exact at both.
ConstSpan NewtonSolver::correction(Real gamma, ConstSpan y, ConstSpan f, ConstSpan z, Mask wanted) {
  system_.residual(gamma, y, f, z, first_);
  solver_.solve(first_, wanted);
  system_.apply_mass(first_, second_);
  solver_.solve(second_, wanted);
  const Real inverse_rho = gamma_ / gamma;
  for (std::size_t i = 0; i < y.size(); ++i) second_[i] += inverse_rho * (first_[i] - second_[i]);
  return second_;
}

void ConvergenceTest::reset(std::size_t lane, bool wary) {
  set_lane(assumed_contraction_, lane, wary ? 1 : trusted_contraction);
}

void ConvergenceTest::on_new_jacobian() {
  contraction_ = assumed_contraction_;
  iterations_ = 0.0;
}

ConvergenceTest::Verdict ConvergenceTest::judge(Real size, Mask repeating, Mask active) {
  const Mask measurable = active & repeating & (iterations_ > 0.0);
  const Real measured = size / last_size_;
  contraction_ = select(measurable, max(contraction_memory * contraction_, measured), contraction_);
  iterations_ = select(measurable, iterations_ + 1.0, 1.0);
  last_size_ = size;

  const Mask converged = size * min(contraction_, 1.0) <= newton_tolerance;
  const Mask contracting = (!measurable) | (measured < slowest_contraction);
  const Mask hopeful = contracting & (iterations_ < most_iterations) &
                       (size <= Real(std::numeric_limits<double>::max()));
  return {.converged = active & converged, .failed = active & !(converged | hopeful)};
}

}  // namespace kindling::KINDLING_ISA
