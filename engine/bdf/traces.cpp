#include "bdf/traces.hpp"

#include "simd/maths.hpp"

namespace kindling::KINDLING_ISA {
namespace {

// Watching takes a third of the evaluations that following does.

// A component below this many of its absolute tolerances is known to no better than 0.3% a step,
// and a few hundred such errors are as large as itself.
constexpr double least_resolved = 300;
// It is suspect if it grows faster than t to this power. What resolved components make grows like a
// low power of t, and an exponential passes this one after as many e-folds.
constexpr double least_growth_power = 3;
// An LU keeps entries between traces that are this many times their usual drop tolerance.
constexpr double kept_coupling = 30;

// A trace is followed to this share of itself. Fifty e-folds take some 300 steps, whose errors add
// up to about a percent of its size.
constexpr double trace_rtol = 2e-4;
// One that starts from nothing counts as having risen for this share of the time so far, or at the
// start for this share of the span.
constexpr double least_rise_of_time = 1e-2;
constexpr double least_rise_of_span = 1e-10;
// A rising one is left alone only if it stays below atol even at this many times its rate, since a
// step that ignores it may have damped that.
constexpr double growth_margin = 4;
// A falling one is followed down to this share of its tolerance, which takes some 300 steps.
constexpr double least_followed = 1e-30;
// Squares of weighted errors must not overflow.
constexpr double least_tolerance = 1e-140;
// A trace may hold the step down to this share of the time so far, or of the time between two
// breakpoints if that is less. Where a source sets in, the traces that it feeds rise from nothing
// as powers of the time, and no step however short would follow them.
constexpr double finest_step = 1e-6;
// A component is known again once it is this many times all that may have been lost of it. What was
// lost may begin to count once it has grown by the square of this.
constexpr double safe_margin = 1e10;

// Whether x / unit > ratio. The product of two traces would underflow in float.
Mask exceeds(Real x, Real ratio, Real unit) {
  return (select(unit < 0.0, -x, x) > ratio * abs(unit)) & (unit != 0.0);
}

}  // namespace

TraceWatch::TraceWatch(std::size_t size)
    : seeds_(zeros(size)),
      largest_(seeds_),
      unresolved_(seeds_),
      suspects_(seeds_),
      fell_(seeds_),
      lost_(seeds_),
      bounds_(seeds_),
      limits_(seeds_) {}

void TraceWatch::reset(std::size_t lane, const Attempt& attempt) {
  set_lane(watches_, lane, attempt.policy->traces == Traces::watched);
  set_lane(follows_, lane, attempt.policy->traces == Traces::followed);
  if (attempt.policy->traces != Traces::followed) return;
  set_lane(clock_, lane, attempt.clock);
  set_lane(checked_time_, lane, 0);
  for (Vector* values : {&fell_, &lost_, &bounds_}) {
    for (Real& value : *values) set_lane(value, lane, 0);
  }
}

// An error grows with its component, so a rising one's tolerance is what would grow into atol by
// the end. One that has been falling keeps its relative accuracy, since it may grow again.
void TraceWatch::tighten(const Linearisation& at, Real rtol, Tolerances& tolerances) {
  if (!any(follows_)) return;
  const Real remaining = growth_margin * (at.duration - at.time);
  const Real rise_time =
      select(at.time > 0.0, least_rise_of_time * at.time, least_rise_of_span * at.duration);
  const Real share = min(trace_rtol, sqrt(rtol));  // a tight run wants its traces tighter too
  for (std::size_t i = 0; i < at.diagonal.size(); ++i) {
    const Real usual = tolerances.absolute[i];
    const Real y = abs(at.y[i]);
    const Real slope = at.slope[i];
    const Mask is_seed = (at.y[i] > 0.0) & ((slope < 0.0) | (fell_[i] > 0.0));
    fell_[i] = ones_where(is_seed);
    const Real rising = usual * exp(-remaining * slope / y) + share * rise_time * slope;
    // A source may set in, and the size of the seed is then of no account.
    const Real fed = max(at.f[i], 0.0) * rise_time / (1.0 + rise_time * abs(at.diagonal[i]));
    const Real floor = usual * least_followed + least_tolerance;
    const Real bound = select(is_seed, floor, rising + least_tolerance) + share * (y + fed);
    const Mask is_tighter = follows_ & (is_seed | (slope > 0.0)) & (bound < usual);
    tolerances.absolute[i] = select(is_tighter, bound, usual);
    const Mask is_lost = follows_ & (is_seed | (lost_[i] > 0.0)) & (share * y < floor);
    lost_[i] = select(is_lost, floor / share, 0.0);
  }
}

void TraceWatch::note(const Linearisation& at, const History& history, ConstSpan tolerances) {
  const Mask entering = at.time == 0.0;
  Mask has_fallen = no_lanes();
  for (std::size_t i = 0; i < seeds_.size(); ++i) {
    const Real size = abs(history[i][0]);
    const Real resolved = least_resolved * tolerances[i];
    const Real largest = largest_[i] = max(select(entering, 0.0, largest_[i]), size);
    unresolved_[i] = ones_where(abs(at.y[i]) < resolved);
    has_fallen = has_fallen | ((size < tolerances[i]) & (largest > resolved));
    seeds_[i] = select(entering, 1.0, largest);  // it is not known yet which will stay zero
  }
  has_fallen_ = has_fallen & (watches_ | follows_);
}

void TraceWatch::keep_couplings(const Accuracy& accuracy, DropTolerance& drop) const {
  const auto is_trace = [&](std::size_t i) {
    return (watches_ | follows_) & (unresolved_[i] > 0.0);
  };
  Real least_weight(HUGE_VAL);
  for (std::size_t i = 0; i < seeds_.size(); ++i)
    least_weight = select(is_trace(i), min(least_weight, accuracy.weights[i]), least_weight);
  for (std::size_t i = 0; i < seeds_.size(); ++i) {
    Real& column = drop.columns[i];
    column = select(is_trace(i), min(column, kept_coupling * least_weight), column);
  }
}

// A trace that has fallen at one rate and risen at the same has not come back before the middle of
// the span. A watch need only see that growth, but a bound needs its rate near the end.
Real TraceWatch::longest_step(Real reached, Real duration, int window) const {
  const Real last_jacobian = select(follows_, 0.9, 0.5) * duration;
  return select(has_fallen_ & (reached < last_jacobian), (duration - reached) / window, HUGE_VAL);
}

Mask TraceWatch::find_exempt(Real step, Real time, Real piece_length) const {
  return follows_ & (step < finest_step * min(clock_ + time, piece_length));
}

Mask TraceWatch::find_failures(Mask lanes, const History& history, ConstSpan tolerances, Real time,
                               NewtonSolver& newton) {
  const Mask watched = lanes & watches_;
  const Mask followed = lanes & follows_;
  return (any(watched) ? find_growth(watched, history, tolerances, time, newton) : watched) |
         (any(followed) ? find_return(followed, history, time, newton) : followed);
}

// Many traces rise fast only because resolved components feed them. So the suspects that do not
// grow from the other suspects alone are dropped, until none is left or none drops. What remains
// has U x > x in each of its components, which shows an eigenvalue of U above one (Collatz and
// Wielandt), and so one of J above zero.
Mask TraceWatch::find_growth(Mask lanes, const History& history, ConstSpan tolerances, Real time,
                             NewtonSolver& newton) {
  const Real least_rate = least_growth_power / time;
  const Real least_share = 1.0 - exp(-least_rate * history.spans().length[0]);
  const auto shows = [&](std::size_t i) { return abs(history[i][0]) > tolerances[i]; };
  Mask open = no_lanes();
  for (std::size_t i = 0; i < suspects_.size(); ++i) {
    const Real y = history[i][0];
    const Real increment = history[i][1];
    const Mask suspect = (unresolved_[i] > 0.0) & exceeds(increment, least_share, y);
    suspects_[i] = select(suspect, increment, 0.0);
    open = open | (suspect & shows(i));
  }
  open = open & lanes;

  // Half the rate is enough, since the Jacobian is a window old.
  const Real least_gain = 1.0 + 0.5 * least_rate * newton.factored_gamma();
  Mask found = no_lanes();
  while (any(open)) {
    const ConstSpan next = newton.propagate(suspects_, open);
    Mask dropped = no_lanes();
    Mask left = no_lanes();
    for (std::size_t i = 0; i < suspects_.size(); ++i) {
      const Mask grows = exceeds(next[i], least_gain, suspects_[i]);
      dropped = dropped | ((suspects_[i] != 0.0) & !grows);
      left = left | (grows & shows(i));
      suspects_[i] = select(grows, suspects_[i], 0.0);
    }
    found = found | (open & left & !dropped);
    open = open & left & dropped;
  }
  return found;
}

// The bounds follow the linearised equations among themselves. One implicit Euler step gives their
// shape and their rate of growth, which then counts for all the time since the last call.
Mask TraceWatch::find_return(Mask lanes, const History& history, Real time, NewtonSolver& newton) {
  const Real elapsed = time - checked_time_;
  checked_time_ = select(lanes, time, checked_time_);
  Real before(0.0);
  for (std::size_t i = 0; i < bounds_.size(); ++i) {
    const Real bound = max(bounds_[i], lost_[i]);
    limits_[i] = select(lost_[i] > 0.0, safe_margin * safe_margin * lost_[i], limits_[i]);
    const Mask is_known = abs(history[i][0]) > safe_margin * bound;
    before += bounds_[i] = select(lanes, select(is_known, 0.0, bound), bounds_[i]);
  }
  lanes = lanes & (before > 0.0);
  if (!any(lanes)) return lanes;

  const ConstSpan next = newton.propagate(bounds_, lanes);
  const Real after = sum_of(
      bounds_.size(), [&](std::size_t i) { return select(bounds_[i] > 0.0, abs(next[i]), 0.0); });
  const Real rate = (1.0 - before / after) / newton.factored_gamma();
  const Real growth = select(after > before, exp(rate * elapsed) * (before / after), 1.0);
  Mask found = no_lanes();
  for (std::size_t i = 0; i < bounds_.size(); ++i) {
    bounds_[i] = select(lanes & (bounds_[i] > 0.0), growth * abs(next[i]), bounds_[i]);
    found = found | (bounds_[i] > limits_[i]);
  }
  return lanes & found;
}

}  // namespace kindling::KINDLING_ISA
