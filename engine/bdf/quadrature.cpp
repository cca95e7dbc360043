#include "bdf/quadrature.hpp"

namespace kindling::KINDLING_ISA {

Quadrature::Quadrature(Integrand& integrand, std::size_t state_size)
    : integrand_(integrand),
      history_(integrand.size()),
      change_(zeros(state_size)),
      values_(zeros(integrand.size())) {}

void Quadrature::reset(std::size_t lane) { history_.reset(lane, {}); }

void Quadrature::start(Mask lanes, int k, ConstSpan last_term, Real scale) {
  for (std::size_t i = 0; i < change_.size(); ++i) change_[i] = k == 1 ? Real(0.0) : last_term[i];
  integrand_.sample(k == 1 ? 1 : 0, change_, values_);
  const Real factor = scale / k;
  for (Real& value : values_) value *= factor;
  history_.set_taylor_term(lanes, k, values_, scale);
}

void Quadrature::accept(Mask lanes, const StepCoefficients& step, const NewtonSolver& newton) {
  newton.linearised_change(step.gamma, change_);
  integrand_.sample(1, change_, values_);
  history_.append_slopes(lanes, step, values_);
}

}  // namespace kindling::KINDLING_ISA
