#include "reactor/lane_quasi_steady.hpp"

#include <algorithm>

#include "simd/maths.hpp"

namespace kindling::KINDLING_ISA {
namespace {

// A balance alone does not fix a value whose partners are absent. So the species keeps this much of
// its dy/dt, which holds no mass to speak of and leaves every value finite.
constexpr double least_mass = 1e-30;
// Nor does it fix those that only turn into each other. So this share of their exchange may stay
// behind, which is well above its rounding.
constexpr double least_drain = 1e-12;

// No value is less while it is sought, so that rates can be divided by it. Its cube is in range.
constexpr double seed = 1e-90;
// One that only reacts with itself turns another's seed into its square root, which this is above.
constexpr double negligible = 1e-40;
// Newton's method then leaves an error near the square of this.
constexpr double last_relative_step = 1e-5;
// From far above, it halves a value that reacts with itself. A hundred halvings are 30 decades.
constexpr int most_iterations = 100;
// Where species mostly turn into each other, rounding leaves steps of up to this share.
constexpr double noise = 1e-14 / least_drain;
// A species without a partner starts with what it would have gathered in a second. It has no
// balance if that is so many times the cell's total that its mass would count.
constexpr double least_loss_per_s = least_mass;
constexpr double most_totals = 1e-15 / least_mass;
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
      last_(gains_),
      masses_(gains_) {}

// Where branching outruns the losses of the first order, only a start from above finds the root.
bool LaneQuasiSteady::balance(std::size_t lane, Span y) {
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
  const Real most = most_totals * reactor_.mixture().total;
  return std::ranges::all_of(values, [&](Real value) { return any(own & (value <= most)); });
}

void LaneQuasiSteady::find_coefficients(ConstSpan y) {
  reactor_.evaluate(0.0, y, f_);
  reactor_.kinetics().gross_rates(gross_rates_);
  for (std::size_t k = 0; k < block_.size; ++k) inverses_[k] = 1.0 / y[block_.first + k];
  for (std::size_t d = 0; d < coefficients_.size(); ++d) {
    coefficients_[d] = gross_rates_[plan_.directions[d].rate];
    for (const Index k : plan_.directions[d].factors) coefficients_[d] *= inverses_[k];
  }
}

void LaneQuasiSteady::evaluate(ConstSpan values) {
  for (Vector* sums : {&gains_, &matrix_}) std::ranges::fill(*sums, Real(0.0));
  for (std::size_t k = 0; k < block_.size; ++k) {
    inverses_[k] = 1.0 / values[k];
    losses_[k] = least_loss_per_s * values[k];
  }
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
  Real last_size(HUGE_VAL);
  for (int iteration = 0; iteration < most_iterations; ++iteration) {
    evaluate(values);
    Vector& steps = gains_;
    for (std::size_t k = 0; k < block_.size; ++k)
      steps[k] -= losses_[k] + least_drain * abs(matrix_[k]) * values[k];
    scale_rows();
    solver_.factor({matrix_}, lane);
    for (std::size_t k = 0; k < block_.size; ++k) steps[k] *= row_scales_[k];
    solver_.solve(steps, lane);
    Real size(0.0);
    for (std::size_t k = 0; k < block_.size; ++k) {
      const Real next = values[k] + steps[k];
      const Real share = abs(steps[k]) / (values[k] + negligible / last_relative_step);
      size = select(isnan(share), HUGE_VAL, max(size, share));
      values[k] = max(select(next > 0.0, next, last_relative_step * values[k]), seed);
    }
    if (any(lane & (size <= select(size < last_size, last_relative_step, noise)))) return true;
    last_size = size;
  }
  return false;
}

void LaneQuasiSteady::scale_rows() {
  for (std::size_t k = 0; k < block_.size; ++k) {
    matrix_[k] += least_drain * abs(matrix_[k]) + least_loss_per_s;
    row_scales_[k] = 1.0 / abs(matrix_[k]);
  }
  for (std::size_t e = 0; e < matrix_.size(); ++e)
    matrix_[e] *= row_scales_[plan_.block.sparsity.entries[e].row];
}

void LaneQuasiSteady::scale_balances(ConstSpan jacobian, Real gamma, Span row_scales) {
  Vector& exchanges = masses_;  // what each does to the others
  std::ranges::fill(exchanges, Real(0.0));
  for (std::size_t e = block_.size; e < plan_.sources.size(); ++e)
    exchanges[plan_.block.sparsity.entries[e].column] += abs(jacobian[plan_.sources[e]]);
  for (std::size_t k = 0; k < block_.size; ++k) {
    const Real loss = abs(jacobian[plan_.sources[k]]);
    row_scales[k] = 1.0 / (gamma * loss + least_mass);
    masses_[k] = row_scales[k] * (least_mass + least_drain * gamma * min(exchanges[k], loss));
  }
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
