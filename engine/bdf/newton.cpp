#include "bdf/newton.hpp"

#include <limits>
#include <utility>

#include "bdf/tuning.hpp"

namespace kindling::KINDLING_ISA {

using namespace tuning;

NewtonSolver::NewtonSolver(System& system)
    : system_(system),
      solver_(system.newton_pattern()),
      first_(zeros(system.newton_pattern().size())),
      second_(first_) {}

Pivots NewtonSolver::factor(Real gamma, Mask wanted, ConstSpan seeds) {
  gamma_ = gamma;
  return solver_.factor(system_.newton_matrix(gamma), wanted, seeds);
}

// With U the factored inverse and rho = gamma / factored gamma, the wanted inverse is
// (rho + (1 - rho) U M)^-1 U. The eigenvalues of U M lie near 0 for stiff and algebraic modes and
// near 1 for slow ones, and 1/rho + (1 - 1/rho) U M is exact at both.
ConstSpan NewtonSolver::correction(Real gamma, ConstSpan y, ConstSpan f, ConstSpan z, Mask wanted) {
  system_.residual(gamma, y, f, z, first_);
  if (is_float) beyond_precision_ = system_.is_beyond_precision(first_);
  solver_.solve(first_, wanted);
  system_.recover(first_);
  if (!any(wanted & (gamma != gamma_))) return second_ = first_;
  propagate(first_, wanted);
  const Real inverse_rho = gamma_ / gamma;
  for (std::size_t i = 0; i < y.size(); ++i)
    second_[i] =
        select(gamma == gamma_, first_[i], second_[i] + inverse_rho * (first_[i] - second_[i]));
  return second_;
}

// For an eigenvalue u of U M, the correction is off by (1 - rho)^2 / rho times u (u - 1) of itself.
// A growing mode has u above one, and may even get the wrong sign. The correction is 1/rho +
// (1 - 1/rho) u times the first solve, so their Rayleigh quotient gives u.
Mask NewtonSolver::misled(Mask lanes, Real gamma, ConstSpan weights) const {
  lanes = lanes & (square(gamma_ - gamma) > most_growth_miss * gamma * gamma_);
  if (!any(lanes)) return lanes;
  const Real rho = gamma / gamma_;
  const Real mismatch = square(1.0 - rho) / rho;
  Real squares(0.0);
  Real products(0.0);
  for (std::size_t i = 0; i < weights.size(); ++i) {
    const Real first = first_[i] * weights[i];
    squares += square(first);
    products += first * (second_[i] * weights[i]);
  }
  const Real u = (rho * products / squares - 1.0) / (rho - 1.0);
  return lanes & (u > 1.0) & (mismatch * u * (u - 1.0) > most_growth_miss);
}

// With u1 = U r and u2 = U M u1, that is (u1 + (1 - 1/rho) u2) / rho, which needs only u1 and the
// correction.
void NewtonSolver::linearised_change(Real gamma, Span out) const {
  const Real inverse_rho = gamma_ / gamma;
  for (std::size_t i = 0; i < out.size(); ++i)
    out[i] = inverse_rho * (second_[i] + (1.0 - inverse_rho) * first_[i]);
}

ConstSpan NewtonSolver::propagate(ConstSpan change, Mask wanted) {
  system_.apply_mass(change, second_);
  solver_.solve(second_, wanted);
  system_.recover(second_);
  return second_;
}

// At a contraction of a half, the error that remains is as large as the last correction.
void ConvergenceTest::reset(std::size_t lane, const Policy& policy) {
  const double least_contraction = policy.assumes_contraction ? assumed_contraction : 0.5;
  set_lane(least_contraction_, lane, least_contraction);
  set_lane(assumed_contraction_, lane, least_contraction);
}

void ConvergenceTest::on_new_jacobian() {
  contraction_ = assumed_contraction_;
  iterations_ = 0.0;
}

void ConvergenceTest::on_check(Mask lanes, Real contraction) {
  const Real checked = select(contraction > least_contraction_, contraction, least_contraction_);
  assumed_contraction_ = select(lanes, checked, assumed_contraction_);
  contraction_ = select(lanes, checked, contraction_);
}

ConvergenceTest::Verdict ConvergenceTest::judge(Real size, Mask doubtful, Mask repeating,
                                                Mask active) {
  const Mask measurable = active & repeating & (iterations_ > 0.0);
  const Real measured = size / last_size_;
  contraction_ = select(measurable, measured, contraction_);
  iterations_ = select(measurable, iterations_ + 1.0, 1.0);
  last_size_ = size;

  // The corrections still to come add up to size * rate / (1 - rate).
  const Real rate = min(select(doubtful & !measurable, 1.0, contraction_), slowest_contraction);
  const Mask converged = size * rate <= newton_tolerance * (1.0 - rate);
  const Mask contracting = (!measurable) | (measured < slowest_contraction);
  const Mask hopeful = contracting & (iterations_ < most_iterations) &
                       (size <= Real(std::numeric_limits<Scalar>::max()));
  return {.converged = active & converged, .failed = active & !(converged | hopeful)};
}

}  // namespace kindling::KINDLING_ISA
