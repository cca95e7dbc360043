#include "reactor/lane_quasi_steady.hpp"

#include <algorithm>

#include "simd/maths.hpp"

namespace kindling::KINDLING_ISA {
namespace {

// No value is less while it is sought, so that rates can be divided by it. Its cube is in range.
constexpr double seed = 1e-60;
constexpr double negligible = 1e-50;
// Newton's method then leaves an error near the square of this.
constexpr double last_relative_step = 1e-5;
// From far above, it halves a value that reacts with itself. A hundred halvings are 30 decades.
constexpr int most_iterations = 100;
constexpr int guesses = 3;
constexpr double least_divisor = 1e-300;

}  // namespace

LaneQuasiSteady::LaneQuasiSteady(const ReactorModel& model, LaneReactor& reactor)
    : plan_(model.quasi_steady),
      block_(model.unknowns.quasi_steady),
      reactor_(reactor),
      solver_(plan_.block),
      start_lu_(plan_.block),
      exact_(block_.size),
      f_(zeros(model.state_size())),
      gross_rates_(zeros(2 * model.kinetics.channels.size())),
      coefficients_(zeros(plan_.directions.size())),
      matrix_(zeros(plan_.sources.size())),
      gains_(zeros(block_.size)),
      losses_(gains_),
      inverses_(gains_),
      row_scales_(gains_),
      last_(gains_) {}

// Where branching outruns the losses of the first order, only a start from above finds the root.
bool LaneQuasiSteady::settle(std::size_t lane, Span y) {
  const Mask own = only_lane(lane);
  const Span values = y.subspan(block_.first, block_.size);
  solver_.reset(lane, false);
  std::ranges::fill(values, Real(seed));
  find_coefficients(y);
  for (int k = 0; k < guesses; ++k) guess(values);
  if (!iterate(own, values)) {
    std::ranges::fill(values, reactor_.mixture().total);
    if (!iterate(own, values)) return false;
  }
  for (int k = 0; plan_.is_in_coefficients; ++k) {
    std::ranges::copy(values, last_.begin());
    find_coefficients(y);
    if (k == most_iterations || !iterate(own, values)) return false;
    const auto is_near = [&](Real now, Real before) {
      return any(own & (abs(now - before) <= square(Real(last_relative_step)) * now + negligible));
    };
    if (std::ranges::equal(values, last_, is_near)) break;
  }
  for (Real& value : values) value = select(value > negligible, value, 0.0);
  return true;
}

void LaneQuasiSteady::find_coefficients(ConstSpan y) {
  reactor_.evaluate(0.0, y, f_);
  const std::size_t channels = gross_rates_.size() / 2;
  reactor_.kinetics().gross_rates(Span(gross_rates_).first(channels),
                                  Span(gross_rates_).last(channels));
  for (std::size_t k = 0; k < block_.size; ++k) inverses_[k] = 1.0 / y[block_.first + k];
  for (std::size_t d = 0; d < coefficients_.size(); ++d) {
    coefficients_[d] = gross_rates_[plan_.directions[d].rate];
    for (const Index k : plan_.directions[d].factors) coefficients_[d] *= inverses_[k];
  }
}

void LaneQuasiSteady::evaluate(ConstSpan values) {
  for (Vector* sums : {&gains_, &losses_, &matrix_}) std::ranges::fill(*sums, Real(0.0));
  for (std::size_t k = 0; k < block_.size; ++k) inverses_[k] = 1.0 / values[k];
  for (std::size_t d = 0; d < coefficients_.size(); ++d) {
    const QuasiSteadyPlan::Direction& direction = plan_.directions[d];
    Real rate = coefficients_[d];
    for (const Index k : direction.factors) rate *= values[k];
    const Index* entry = direction.entries.data();
    for (const auto& [row, yield] : direction.yields) {
      (yield > 0 ? gains_ : losses_)[row] += std::abs(yield) * rate;
      for (const Index k : direction.factors) matrix_[*entry++] -= yield * rate * inverses_[k];
    }
  }
}

// Each species on its own, with its loss taken as a power of its value.
void LaneQuasiSteady::guess(Span values) {
  evaluate(values);
  for (std::size_t k = 0; k < block_.size; ++k) {
    const Real loss = losses_[k] + least_divisor;
    const Real order = clamp(values[k] * matrix_[k] / loss, 1.0, 2.0);
    const Real ratio = clamp(gains_[k] / loss, least_divisor, 1 / least_divisor);
    values[k] = max(min(values[k] * pow(ratio, 1.0 / order), reactor_.mixture().total), seed);
  }
}

bool LaneQuasiSteady::iterate(Mask lane, Span values) {
  for (int iteration = 0; iteration < most_iterations; ++iteration) {
    evaluate(values);
    scale_rows();
    solver_.factor({matrix_}, lane);
    Vector& steps = gains_;
    for (std::size_t k = 0; k < block_.size; ++k)
      steps[k] = row_scales_[k] * (gains_[k] - losses_[k]);
    solver_.solve(steps, lane);
    Mask converged = lane;
    for (std::size_t k = 0; k < block_.size; ++k) {
      const Real next = values[k] + steps[k];
      converged = converged & (abs(steps[k]) <= last_relative_step * values[k] + negligible);
      values[k] = max(select(next > 0.0, next, last_relative_step * values[k]), seed);
    }
    if (any(converged)) return true;
  }
  return false;
}

// Species that only turn into each other, while their partners are absent, make it singular.
void LaneQuasiSteady::scale_rows() {
  constexpr double leak = 1e-14;
  for (std::size_t k = 0; k < block_.size; ++k) {
    matrix_[k] += leak * abs(matrix_[k]) + least_divisor;
    row_scales_[k] = 1.0 / abs(matrix_[k]);
  }
  for (std::size_t e = 0; e < matrix_.size(); ++e)
    matrix_[e] *= row_scales_[plan_.block.sparsity.entries[e].row];
}

void LaneQuasiSteady::factor(ConstSpan jacobian) {
  for (std::size_t e = 0; e < matrix_.size(); ++e) matrix_[e] = -jacobian[plan_.sources[e]];
  scale_rows();
  start_lu_.factor({matrix_}, exact_, !no_lanes());
}

// A part that is beyond reason is left out, and the first step's error test makes up for that.
void LaneQuasiSteady::complete(ConstSpan jacobian, Span change) {
  const Span own = change.subspan(block_.first, block_.size);
  std::ranges::fill(own, Real(0.0));
  reactor_.apply_jacobian(jacobian, change, f_);
  for (std::size_t k = 0; k < block_.size; ++k) own[k] = row_scales_[k] * f_[block_.first + k];
  start_lu_.solve(own);
  for (Real& value : own) value = select(abs(value) < 1 / negligible, value, 0.0);
}

}  // namespace kindling::KINDLING_ISA
