#include "reactor/lane_tolerances.hpp"

#include "simd/maths.hpp"

namespace kindling::KINDLING_ISA {
namespace {

// A step aims at a quarter of its tolerance, and the formula's error is half its estimate. Errors
// of traces seldom add up, so this leaves them near atol at the end.
constexpr double atol_scale = 8;
// In a closed cell T follows from the species, whose errors are held too. A wall, a flow or a
// series moves it on its own, and the rates magnify its error ten times or more.
constexpr double driven_temperature_share = 0.1;
// A species' error may change its partners by rtol over the span. But once it is known to this
// share of itself, so is all that it does to them.
constexpr double trace_rtol = 2e-4;
// That bound takes every partner to meet the species at its fastest rate for the whole span, so it
// is far from sharp, and need not follow a tight rtol.
constexpr double least_partner_share = 1e-7;
// Where little happens yet, as before ignition, an error may shift what does happen by this share
// of the span. A delay may be a millionth of the span, and is still wanted to a tenth.
constexpr double activity_share = 1e-7;
// That stops at this share of atol, or a frozen cell would follow rates of 1e-50. What then grows
// from further down is found by the integrator, and followed on the next attempt.
constexpr double least_atol_share = 1e-8;
// A species' tolerance is fully relaxable if it has this many lifetimes left. Its errors are gone
// after ten, and the margin allows for a loss that slows down.
constexpr double lifetimes_to_relax = 100;

// A rising species is followed to this share of itself. Fifty e-folds take some 300 steps, whose
// errors add up to about a percent of its size.
constexpr double growth_rtol = 2e-4;
// One that starts from nothing counts as having risen for this share of the time so far, or at the
// start for this share of the span.
constexpr double least_rise_of_time = 1e-2;
constexpr double least_rise_of_span = 1e-10;
// It is left alone only if it stays below atol even at this many times its rate, which a step that
// ignores it may inflate.
constexpr double growth_margin = 4;
// A falling one is followed down to this share of its tolerance, which takes some 300 steps.
constexpr double least_seed_share = 1e-30;
// Squares of weighted errors must not overflow.
constexpr double least_tolerance = 1e-140;

}  // namespace

void LaneTolerances::load(std::size_t lane, const CellProblem& cell, const Care& care) {
  set_lane(atol_, lane, care.atol);
  set_lane(rtol_, lane, care.rtol);
  set_lane(duration_s_, lane, cell.duration_s);
  set_lane(temperature_share_, lane, has_even_supply(cell) ? 1 : driven_temperature_share);
  set_lane(activity_, lane, 0);
  set_lane(follows_traces_, lane, care.follows_traces);
  set_lane(ends_at_event_, lane, care.ends_at_event);
}

void LaneTolerances::update(const LaneReactor& reactor, const Point& at, Tolerances& tolerances) {
  const std::size_t species = model_.species_count();
  for (std::size_t i = 0; i < species; ++i) {
    activity_ = max(activity_, model_.weights[i] * abs(at.f[i]));
  }
  const Real span_s = select(ends_at_event_, at.time, duration_s_);
  const Real activity_limit = activity_share * span_s * activity_;
  const Real partner_limit = max(rtol_, least_partner_share) / (reactor.density() * span_s);
  const ConstSpan fastest = reactor.kinetics().fastest_partner();
  for (std::size_t i = 0; i < species; ++i) {
    const Real asked = atol_ * model_.atol_scales[i];
    const Real atol = clamp(activity_limit, least_atol_share * asked, atol_scale * asked);
    const Real for_partners =
        partner_limit / fastest[i] + trace_rtol * abs(at.y[model_.entries[i]]);
    tolerances.absolute[i] = min(atol * model_.inverse_weights[i], for_partners);
  }
  if (const Block T = model_.unknowns.temperature) {
    tolerances.relative[T.first] = temperature_share_;
    tolerances.absolute[T.first] = 0.0;
  }
  relax_short_lived(at, tolerances);
  if (any(follows_traces_)) follow_traces(at, tolerances);
  tolerances.differential = model_.unknowns.quasi_steady.first;
  for (const std::size_t i : model_.quasi_steady.species)
    tolerances.relaxable[model_.entries[i]] = tolerances.absolute[model_.entries[i]] =
        tolerances.absolute[i];
}

// A loss rate k that falls as exp(-t / tau) has only k tau lifetimes left, as when the species'
// partner is running out. Errors would then freeze.
void LaneTolerances::relax_short_lived(const Point& at, Tolerances& tolerances) {
  const Real per_remaining = 1.0 / abs(duration_s_ - at.time);
  const Real per_window = 1.0 / abs(at.time - time_);
  for (std::size_t i = 0; i < loss_rates_.size(); ++i) {
    const Real loss = max(-at.diagonal[i], 0.0);
    const Real fall = select(at.time > 0.0, max(loss_rates_[i] - loss, 0.0) * per_window, 0.0);
    const Real lifetimes = square(loss) / (loss * per_remaining + fall);
    const Real share = select(lifetimes > 0.0, min(lifetimes * (1 / lifetimes_to_relax), 1.0), 0.0);
    tolerances.relaxable[i] = share * tolerances.absolute[i];
    loss_rates_[i] = loss;
  }
  time_ = at.time;
}

// An error grows with its species, so a rising one's tolerance is what would grow into atol by the
// end. One that has been falling may be the seed of what grows later, though it turns slowly.
void LaneTolerances::follow_traces(const Point& at, Tolerances& tolerances) {
  const Real remaining = growth_margin * (duration_s_ - at.time);
  const Real rise_s =
      select(at.time > 0.0, least_rise_of_time * at.time, least_rise_of_span * duration_s_);
  const Real share = min(growth_rtol, sqrt(rtol_));  // a tight run wants its traces tighter too
  for (std::size_t i = 0; i < model_.species_count(); ++i) {
    const Real usual = tolerances.absolute[i];
    const Real y = abs(at.y[i]);
    const Real slope = at.slope[i];
    const Mask seed = (at.y[i] > 0.0) & ((slope < 0.0) | (has_fallen_[i] * at.time > 0.0));
    has_fallen_[i] = ones_where(seed);
    const Real rising = usual * exp(-remaining * slope / y) + share * rise_s * slope;
    // A source may set in, as at sunrise, and what the seed was is then of no account.
    const Real fed = max(at.f[i], 0.0) * rise_s / (1.0 + rise_s * abs(at.diagonal[i]));
    const Real floor = usual * least_seed_share + least_tolerance;
    const Real bound = select(seed, floor, rising + least_tolerance) + share * (y + fed);
    const Mask followed = follows_traces_ & (seed | (slope > 0.0)) & (bound < usual);
    tolerances.absolute[i] = select(followed, bound, usual);
    tolerances.relaxable[i] = select(follows_traces_, usual, tolerances.relaxable[i]);
    const Mask was_lost = tolerances.lost[i] * at.time > 0.0;
    tolerances.lost[i] =
        select(follows_traces_ & (seed | was_lost) & (share * y < floor), floor / share, 0.0);
  }
}

}  // namespace kindling::KINDLING_ISA
