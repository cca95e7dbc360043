#include "reactor/lane_tolerances.hpp"

#include <algorithm>

namespace kindling::KINDLING_ISA {
namespace {

// docs/numerics.md says how these were chosen.
constexpr double atol_scale = 8;
// An error in one species may change any partner by a tenth of rtol over the whole call, kept
// within these shares.
constexpr double least_partner_share = 1e-7;
constexpr double most_partner_share = 1e-5;
// But no species need be known better than this share of itself.
constexpr double trace_rtol = 2e-4;
// Where little happens yet, as before ignition, errors stay this far below what does happen.
constexpr double activity_share = 1e-7;
constexpr double least_atol_share = 1e-8;

}  // namespace

void LaneTolerances::load(std::size_t lane, const CellProblem& cell) {
  set_lane(partner_share_, lane,
           std::clamp(cell.rtol / 10, least_partner_share, most_partner_share));
  set_lane(atol_, lane, cell.atol);
  set_lane(duration_s_, lane, cell.duration_s);
  set_lane(activity_, lane, 0);
}

void LaneTolerances::update(const LaneReactor& reactor, ConstSpan y, ConstSpan f, Span tolerances) {
  const std::size_t species = model_.species_count();
  for (std::size_t i = 0; i < species; ++i) {
    activity_ = max(activity_, model_.weights[i] * abs(f[i]));
  }
  const Real activity_limit = activity_share * duration_s_ * activity_;
  const Real partner_limit = partner_share_ / (reactor.density() * duration_s_);
  const ConstSpan fastest = reactor.kinetics().fastest_partner();
  for (std::size_t i = 0; i < species; ++i) {
    const Real asked = atol_ * model_.atol_scales[i];
    const Real atol = clamp(activity_limit, least_atol_share * asked, atol_scale * asked);
    const Real for_partners = partner_limit / fastest[i] + trace_rtol * abs(y[i]);
    tolerances[i] = min(atol * model_.inverse_weights[i], for_partners);
  }
  if (model_.is_adiabatic()) tolerances[species] = 0.0;
}

}  // namespace kindling::KINDLING_ISA
