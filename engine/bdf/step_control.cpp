#include "bdf/step_control.hpp"

#include <algorithm>

#include "simd/maths.hpp"

namespace kindling::KINDLING_ISA {
namespace {

// docs/numerics.md says how these were chosen.
constexpr double target_error = 0.25;
constexpr double first_step_error = 0.5;
constexpr double lower_order_bias = 0.8;
constexpr double higher_order_bias = 1.25;
constexpr double growth_damping = 0.85;  // an exponent: the estimates are noisy
constexpr double most_relaxation = 100;

constexpr double least_shrink = 0.9;
constexpr double most_shrink = 0.2;
constexpr double most_first_shrink = 0.01;  // no history is lost yet
constexpr double newton_failure_shrink = 0.25;
constexpr double most_first_growth = 2;
// The higher the order, the less growth its stability bears. The low orders' room lets a step
// leave a fast transient behind in few windows.
constexpr std::array<double, order_slots> growth_limits{0, 1000, 10, 2.7, 1.68, 1.27};

constexpr double most_failures = 60;
constexpr double smallest_relative_step = 1e-20;

constexpr double equal_steps = 12;  // so many steps before the end, they become equal
constexpr double stretch = 0.1;     // of one step, to save a last tiny one
constexpr double most_padding = 1.5;

// The local error of order q scales as h^(q+1). Returns log2 of the ratio that meets the target.
Real log_step_ratio(Real error, Real order) {
  return -log2(error * (1 / target_error)) / (order + 1.0);
}

Real growth_limit(Real order) {
  PerOrder limits;
  for (std::size_t q = 0; q < order_slots; ++q) limits[q] = growth_limits[q];
  return at_order(limits, order);
}

}  // namespace

void StepControl::reset(std::size_t lane, double duration, bool relaxed) {
  set_lane(time_, lane, 0);
  set_lane(duration_, lane, duration);
  set_lane(step_, lane, 1);
  set_lane(order_, lane, 1);
  set_lane(failures_, lane, 0);
  set_lane(least_strictness_, lane, relaxed ? 1 / most_relaxation : 1);
}

Mask StepControl::stuck() const {
  const Mask moving = (step_ > time_ * smallest_relative_step) & (failures_ < most_failures);
  return !moving;
}

// Most of what a split step does wrong at t << dt has decayed by dt.
Real StepControl::strictness(Real time) const {
  return clamp(pow(time / duration_, 1.0 / 3), least_strictness_, 1.0);
}

void StepControl::start(Mask lanes, int terms, Real last_term, Real scale) {
  Real step = scale;
  for (int pass = 0; pass < 3; ++pass) {  // the strictness depends weakly on the step
    const Real ratio = pow(first_step_error / (last_term * strictness(step)), 1.0 / terms);
    step = min(scale * ratio, duration_);
  }
  step = min(step, std::min(settings_.longest_first_step, settings_.longest_step));
  step_ = select(lanes, step, step_);
  order_ = select(lanes, terms > 1 ? terms - 1 : 1, order_);
}

void StepControl::accept(Mask lanes, const PerOrder& errors, Real most_growth) {
  Real best = log_step_ratio(at_order(errors, order_), order_);
  Real order = order_;
  const auto consider = [&](Real other, double bias) {
    const Real ratio = log_step_ratio(bias * at_order(errors, other), other);
    const Mask better = (ratio > best) & (other >= 1.0) & (other <= highest_order);
    best = select(better, ratio, best);
    order = select(better, other, order);
  };
  consider(order_ - 1.0, lower_order_bias);
  consider(order_ + 1.0, higher_order_bias);

  Real limit = min(growth_limit(order), most_growth);
  limit = select(time_ > 0.0, limit, min(limit, most_first_growth));
  limit = select(failures_ > 0.0, min(limit, 1.0), limit);
  const Real growth = clamp(exp2(growth_damping * best), most_shrink, limit);

  time_ = select(lanes, select(on_last_step(), duration_, time_ + step_), time_);
  step_ = select(lanes, min(step_ * growth, settings_.longest_step), step_);
  order_ = select(lanes, order, order_);
  failures_ = select(lanes, 0.0, failures_);
}

void StepControl::reject(Mask lanes, Real error) {
  const Real lowest = select(time_ > 0.0, most_shrink, most_first_shrink);
  count_failure(lanes, clamp(exp2(log_step_ratio(error, order_)), lowest, least_shrink));
}

void StepControl::retreat_from_newton_failure(Mask lanes) {
  count_failure(lanes, newton_failure_shrink);
}

// Failures in a row suggest that the history is not smooth, which a lower order minds less.
void StepControl::count_failure(Mask lanes, Real shrink) {
  order_ = select(lanes & (failures_ > 0.0), max(order_ - 1.0, 1.0), order_);
  step_ = select(lanes, step_ * shrink, step_);
  failures_ += ones_where(lanes);
}

void StepControl::aim_at_end(Mask lanes, int rounds_left) {
  const Real remaining = duration_ - time_;
  Real steps = max(ceil(max(remaining / step_ - stretch, remaining / settings_.longest_step)), 1.0);
  const Mask near = lanes & (steps <= equal_steps);
  if (!any(near)) return;
  if (!settings_.alone) {  // the lane would otherwise idle until the refresh
    const double window = settings_.window;
    const Real full = rounds_left + window * ceil((steps - rounds_left) / window);
    steps = min(full, floor(most_padding * steps));
  }
  step_ = select(near, remaining / steps, step_);
}

}  // namespace kindling::KINDLING_ISA
