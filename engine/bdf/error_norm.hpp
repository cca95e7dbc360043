// Measures a change of the state in units of each lane's tolerances.
#pragma once

#include "bdf/system.hpp"
#include "bdf/tuning.hpp"
#include "simd/maths.hpp"

namespace kindling::KINDLING_ISA {

class ErrorNorm {
 public:
  explicit ErrorNorm(std::size_t size)
      : tolerances(size), weights_(zeros(size)), decay_rates_(weights_) {}

  void reset(std::size_t lane, const Attempt& attempt) {
    set_lane(rtol_, lane, attempt.rtol());
    set_lane(relaxes_, lane, attempt.policy->wants_only_end);
  }
  // For each step. The `exempt` lanes get their relaxable tolerances once, whatever the time.
  void set_time(Real time, Real duration, Mask exempt) {
    relaxation_ = select(relaxes_, min(sqrt(duration / time), tuning::most_relaxation) - 1.0,
                         ones_where(exempt));
  }
  // After the tolerances have been written.
  void update(const Linearisation& at) {
    if (any(relaxes_)) relax_short_lived(at);
    weigh(at.y, at.y);
    // The norm is a mean over the components that move, so inert ones cannot loosen it.
    Real moving(0.0);
    for (const Real& rate : at.f) moving += ones_where(rate != 0.0);
    inverse_count_ = 1.0 / clamp(moving, 1.0, tuning::most_averaged);
  }

  // Makes the weights those of the state y, and returns the weighted sum of the change's squares.
  Real weigh(ConstSpan y, ConstSpan change) {
    // It holds copies, which a store cannot oblige the compiler to load again.
    const auto term = [=, rtol = tuning::rtol_scale * rtol_, relaxation = relaxation_,
                       weights = weights_.data(), relative = tolerances.relative.data(),
                       absolute = tolerances.absolute.data(),
                       relaxable = tolerances.relaxable.data()](std::size_t i) {
      const Real tolerance = multiply_add(rtol * relative[i], abs(y[i]),
                                          multiply_add(relaxation, relaxable[i], absolute[i]));
      return square(change[i] * (weights[i] = rough_reciprocal(tolerance)));
    };
    return sum_of(y.size(), term);
  }

  [[nodiscard]] Real mean(Real sum_of_squares) const { return sum_of_squares * inverse_count_; }
  [[nodiscard]] Real of_squares(Real sum_of_squares) const { return sqrt(mean(sum_of_squares)); }
  // Over as many components as there are values.
  [[nodiscard]] Real of(ConstSpan values) const {
    return of_squares(
        sum_of(values.size(), [&](std::size_t i) { return square(values[i] * weights_[i]); }));
  }
  [[nodiscard]] Real largest(ConstSpan values) const {
    Real found(0.0);
    for (std::size_t i = 0; i < values.size(); ++i)
      found = max(found, abs(values[i] * weights_[i]));
    return found;
  }
  [[nodiscard]] Real rtol() const { return rtol_; }
  [[nodiscard]] Span weights() { return weights_; }  // one over the tolerances

  Tolerances tolerances;

 private:
  // A decay rate k that falls as exp(-t / tau) has only k tau lifetimes left. Errors would then
  // freeze.
  void relax_short_lived(const Linearisation& at) {
    const Real per_remaining = 1.0 / abs(at.duration - at.time);
    const Real per_window = 1.0 / abs(at.time - last_time_);
    for (std::size_t i = 0; i < at.diagonal.size(); ++i) {
      const Real rate = max(-at.diagonal[i], 0.0);
      const Real fall = select(at.time > 0.0, max(decay_rates_[i] - rate, 0.0) * per_window, 0.0);
      const Real lifetimes = rate / (per_remaining + fall / rate);
      const Real share = min(lifetimes * (1 / tuning::lifetimes_to_relax), 1.0);
      tolerances.relaxable[i] *= select(relaxes_, select(lifetimes > 0.0, share, 0.0), 1.0);
      decay_rates_[i] = rate;
    }
    last_time_ = at.time;
  }

  Real rtol_{1.0};
  Mask relaxes_ = no_lanes();
  Real relaxation_{0.0};  // multiplies the relaxable tolerances
  Real inverse_count_{1.0};
  Vector weights_;
  // At the last update:
  Vector decay_rates_;
  Real last_time_{0.0};
};

}  // namespace kindling::KINDLING_ISA
