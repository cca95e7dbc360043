#include "reactor/lane_tolerances.hpp"

namespace kindling::KINDLING_ISA {
namespace {

// A step aims at a quarter of its tolerance, and the formula's error is half its estimate. Errors
// of minor species seldom add up, so this leaves them near atol at the end.
constexpr double atol_scale = 8;
// In a closed cell T follows from the species, whose errors are held too. A wall, a flow or a
// series moves it on its own, and the rates magnify its error ten times or more.
constexpr double driven_temperature_share = 0.1;
// A species' error may change its partners by rtol over the span, unless the species is known to
// this share of itself. Without that bound, cold cells with radicals miss by 1,000 tolerances.
constexpr double partner_rtol = 2e-4;
// Where little happens yet, an error may shift what does happen by this share of the span. That
// costs 13% more evaluations. Without it, a delay that is split into many calls is up to 8% off.
constexpr double activity_share = 1e-7;
// In a short span it may shift it by this, up to rtol of the span. That halves the evaluations of a
// flame's cells at 1e-8 s. In a long span so large a share would leave the radicals unresolved.
constexpr double short_shift_s = 3e-12;
// The bound stops at this share of atol, or a frozen cell would follow rates of 1e-50.
constexpr double least_atol_share = 1e-8;

}  // namespace

void LaneTolerances::load(std::size_t lane, const CellProblem& cell, const Attempt& attempt) {
  set_lane(atol_, lane, cell.atol * attempt.policy->atol_share);
  set_lane(rtol_, lane, attempt.rtol());
  set_lane(duration_s_, lane, cell.duration_s);
  set_lane(temperature_share_, lane, has_even_supply(cell) ? 1 : driven_temperature_share);
  const Policy& policy = *attempt.policy;
  set_lane(ends_at_event_, lane, policy.traces == Traces::watched && !policy.wants_only_end);
  set_lane(activity_, lane, 0);
}

void LaneTolerances::update(const LaneReactor& reactor, const Linearisation& at,
                            Tolerances& tolerances) {
  const std::size_t species = model_.species_count();
  for (std::size_t i = 0; i < species; ++i)
    activity_ = max(activity_, model_.weights[i] * abs(at.f[i]));
  // An event may come long before the end. By the whole span, C3Mech's delays take 8 times the
  // steps.
  const Real span_s = select(ends_at_event_, at.time, duration_s_);
  const Real activity_limit =
      max(activity_share * span_s, min(short_shift_s, rtol_ * span_s)) * activity_;
  const Real partner_limit = rtol_ / (reactor.density() * span_s);
  const ConstSpan fastest = reactor.kinetics().fastest_partner();
  for (std::size_t i = 0; i < species; ++i) {
    const std::size_t entry = model_.entries[i];
    const Real asked = atol_ * model_.atol_scales[i];
    const Real atol = clamp(activity_limit, least_atol_share * asked, atol_scale * asked);
    const Real for_partners = partner_limit / fastest[i] + partner_rtol * abs(at.y[entry]);
    const Real tolerance = min(atol * model_.inverse_weights[i], for_partners);
    tolerances.absolute[i] = tolerances.relaxable[i] = tolerance;
    tolerances.absolute[entry] = tolerances.relaxable[entry] = tolerance;
  }
  if (const Block T = model_.unknowns.temperature)
    tolerances.relative[T.first] = temperature_share_;
  tolerances.differential = model_.unknowns.quasi_steady.first;
}

}  // namespace kindling::KINDLING_ISA
