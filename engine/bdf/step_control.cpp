#include "bdf/step_control.hpp"

#include <algorithm>
#include <cmath>

#include "bdf/tuning.hpp"
#include "simd/maths.hpp"

namespace kindling::KINDLING_ISA {

using namespace tuning;

namespace {

// The local error of order q scales as h^(q+1). Returns log2 of the ratio that meets the target.
KINDLING_INLINE Real log_step_ratio(Real squared_error, Real order) {
  return rough_log2(squared_error * (1 / (target_error * target_error))) * (-0.5 / (order + 1.0));
}

Real growth_limit(Real order) {
  PerOrder limits;
  for (std::size_t q = 0; q < order_slots; ++q) limits[q] = growth_limits[q];
  return at_order(limits, order);
}

}  // namespace

void StepControl::reset(std::size_t lane, double duration) {
  set_lane(time_, lane, 0);
  set_lane(low_time_, lane, 0);
  set_lane(duration_, lane, duration);
  set_lane(step_, lane, 1);
  set_lane(order_, lane, 1);
  set_lane(lowest_order_, lane, 1);
  set_lane(failures_, lane, 0);
  set_lane(last_kink_, lane, 0);
}

void StepControl::set_stop(std::size_t lane, Breakpoint stop) {
  set_lane(stop_, lane, stops_[lane] = stop.time);
  set_lane(stops_at_kink_, lane, stop.is_kink);
  set_lane(piece_length_, lane, stop.time - get_lane(time_, lane));
}

double StepControl::time(std::size_t lane) const {
  const double now = get_lane(time_, lane) + get_lane(low_time_, lane);
  return now == get_lane(stop_, lane) ? stops_[lane] : now;
}

Mask StepControl::is_too_short_for_algebraic() const {
  return step_ < finest_for_algebraic * max(time_, first_share_for_algebraic * duration_);
}

// The past before a kink fits only to the second derivative, so it makes no step more accurate.
Real StepControl::error_share(Real inverse_span) const {
  const Real share = step_ * inverse_span;
  const Mask has_kink = last_kink_ > 0.0;
  if (!any(has_kink)) [[likely]]
    return share;
  return select(has_kink, max(share, step_ / (time_ - last_kink_ + step_)), share);
}

void StepControl::pass_kink(Mask lanes) {
  last_kink_ = select(lanes, time_, last_kink_);
  lowest_order_ = select(lanes, 2.0, lowest_order_);
  order_ = max(order_, lowest_order_);
}

Mask StepControl::stuck() const {
  const Mask moving =
      (step_ > time_ * (is_float ? smallest_step_in_float : smallest_relative_step)) &
      (failures_ < most_failures);
  return !moving;
}

void StepControl::start(Mask lanes, int terms, Real last_term, Real scale) {
  Real step = min(scale * pow(first_step_error / last_term, 1.0 / terms), stop_);
  step = min(step, std::min(settings_.longest_first_step, settings_.longest_step));
  step_ = select(lanes, step, step_);
  order_ = select(lanes, terms > 1 ? terms - 1 : 1, order_);
}

void StepControl::accept(Mask lanes, const PerOrder& errors, Real most_growth) {
  Real best = log_step_ratio(at_order(errors, order_), order_);
  Real order = order_;
  const auto consider = [&](Real other, double bias) {
    const Real ratio = log_step_ratio(bias * bias * at_order(errors, other), other);
    const Mask better = (ratio > best) & (other >= 1.0) & (other <= highest_order);
    best = select(better, ratio, best);
    order = select(better, other, order);
  };
  consider(order_ - 1.0, 1 / order_bias);
  consider(order_ + 1.0, order_bias);

  Real limit = min(growth_limit(order), most_growth);
  limit = select(failures_ > 0.0, min(limit, 1.0), limit);
  const Real growth = clamp(rough_exp2(best), most_shrink, limit);

  const Mask arrives = lanes & (step_ >= remaining());
  add_compensated(lanes, step_, time_, low_time_);
  time_ = select(arrives, stop_, time_);
  low_time_ = is_float ? select(arrives, 0.0, low_time_) : 0.0;
  step_ = select(lanes, min(step_ * growth, ceiling_), step_);
  order_ = select(lanes, order, order_);
  lowest_order_ = select(lanes, 1.0, lowest_order_);
  failures_ = select(lanes, 0.0, failures_);
}

void StepControl::reject(Mask lanes, Real error) {
  count_failure(lanes, clamp(exp2(log_step_ratio(square(error), order_)), most_shrink, 1.0));
}

void StepControl::shrink(Mask lanes) { count_failure(lanes, most_shrink); }

// Failures in a row suggest that the history is not smooth, which a lower order minds less.
void StepControl::count_failure(Mask lanes, Real shrink) {
  order_ = select(lanes & (failures_ > 0.0), max(order_ - 1.0, lowest_order_), order_);
  step_ = select(lanes, step_ * shrink, step_);
  failures_ += ones_where(lanes);
}

void StepControl::aim_at_stop(Mask lanes, int rounds_left) {
  const Real remaining = this->remaining();
  const Mask near = lanes & (remaining <= (equal_steps + stretch) * step_);
  if (!any(near)) return;
  Real steps = max(ceil(remaining / step_ - stretch), 1.0);
  if (std::isfinite(settings_.longest_step))
    steps = max(steps, ceil(remaining / settings_.longest_step));
  if (settings_.kind != BdfSettings::alone) {  // the lane would otherwise idle until the refresh
    const double window = settings_.window();
    const Real full = rounds_left + window * ceil((steps - rounds_left) * (1 / window));
    // One round is left for the last step's second iteration.
    const Real padded = clamp(floor(most_padding * steps), steps, max(full - 1.0, steps));
    steps = select(stop_ == duration_, padded, steps);
  }
  step_ = select(near, remaining / steps, step_);
}

}  // namespace kindling::KINDLING_ISA
