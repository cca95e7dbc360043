#include "bdf/quadrature.hpp"

namespace kindling::KINDLING_ISA {

Quadrature::Quadrature(Integrand& integrand, std::size_t state_size, std::size_t controlled)
    : integrand_(integrand),
      history_(integrand.size()),
      change_(zeros(state_size)),
      values_(zeros(integrand.size())),
      weights_(zeros(controlled)) {}

void Quadrature::reset(std::size_t lane) {
  history_.move_to(lane, {});
  history_.clear(only_lane(lane));
}

void Quadrature::start(Mask lanes, int k, ConstSpan last_term, Real scale) {
  for (std::size_t i = 0; i < change_.size(); ++i) change_[i] = k == 1 ? Real(0.0) : last_term[i];
  integrand_.sample(k == 1 ? 1 : 0, change_, values_);
  const Real factor = scale / k;
  for (Real& value : values_) value *= factor;
  history_.set_taylor_term(lanes, k, values_, scale);
}

void Quadrature::sample(const StepCoefficients& step, const NewtonSolver& newton) {
  newton.linearised_change(step.gamma, change_);
  integrand_.sample(1, change_, values_);
}

Real Quadrature::try_step(const StepCoefficients& step, const NewtonSolver& newton) {
  if (weights_.empty()) return 0.0;
  sample(step, newton);
  return sqrt(sum_of(weights_.size(), [&](std::size_t i) {
    weights_[i] = 1.0 / (tolerance_ * (abs(history_[i][0]) + 1.0));
    return square((step.gamma * values_[i] - combine(step.slope, history_[i])) * weights_[i]);
  }));
}

PerOrder Quadrature::accept(Mask lanes, const StepCoefficients& step, const NewtonSolver& newton) {
  if (weights_.empty()) sample(step, newton);
  return history_.append_slopes(lanes, step, values_, weights_);
}

}  // namespace kindling::KINDLING_ISA
