#include "reactor/lane_exhaustion.hpp"

#include <algorithm>
#include <limits>

namespace kindling::KINDLING_ISA {
namespace {

constexpr double no_floor = -std::numeric_limits<double>::infinity();
// A drain of less than this share of atol over the span is not worth its kink.
constexpr double least_deficit = 0.1;
// Nothing draws an error in a deficit back, so those of many steps add up.
constexpr double drained_share = 0.1;
// Noise of this share of `exhausted_below` finds the rate linear enough for one Newton iteration.
constexpr double exhausted_share = 0.01;

}  // namespace

LaneExhaustion::LaneExhaustion(const ReactorModel& model, const LaneFactors& factors)
    : model_(model),
      factors_(factors),
      floors_(model.species_count(), Real(no_floor)),
      reacting_(zeros(model.species_count())),
      loss_rates_(reacting_),
      tolerances_(reacting_),
      power_slopes_(factors.power_slopes) {}

void LaneExhaustion::load(std::size_t lane, const CellProblem& cell, const Supply& over_span) {
  const auto is_negative = [](double deficit) { return deficit < 0; };
  if (!any(drained_ & only_lane(lane)) && std::ranges::none_of(over_span.deficits, is_negative))
    return;
  bool drained = false;
  for (std::size_t i = 0; i < floors_.size(); ++i) {
    const bool drains =
        cell.y[i] < 0 || -over_span.deficits[i] > least_deficit * model_.atol_of(i, cell);
    set_lane(floors_[i], lane, drains ? 0 : no_floor);
    drained |= drains;
  }
  set_lane(drained_, lane, drained);
}

void LaneExhaustion::clip(Span concentrations) const {
  if (!any(drained_)) return;
  for (std::size_t i = 0; i < floors_.size(); ++i) {
    concentrations[i] = select(concentrations[i] < floors_[i], 0.0, concentrations[i]);
  }
}

void LaneExhaustion::linearise(ConstSpan y, ConstSpan f, Span values) {
  if (any(drained_)) {
    for (std::size_t i = 0; i < floors_.size(); ++i) {
      const Mask deficit = (y[i] < floors_[i]) | ((y[i] == floors_[i]) & (f[i] < 0.0));
      reacting_[i] = ones_where(!deficit);
    }
    const std::vector<Entry>& entries = model_.kinetics.jacobian_entries;
    for (std::size_t e = 0; e < model_.kinetics.first_by_sum; ++e) {
      values[e] *= reacting_[entries[e].column];
    }
  }
  std::copy_n(values.begin(), loss_rates_.size(), loss_rates_.begin());
  power_slopes_ = factors_.power_slopes;
}

void LaneExhaustion::clear_deficits(Span changes) const {
  for (std::size_t i = 0; any(drained_) && i < floors_.size(); ++i)
    changes[i] = select(floors_[i] == 0.0, reacting_[i] * changes[i], changes[i]);
}

// Two reactions may share the last of a reactant by their orders, however far below atol that is.
void LaneExhaustion::tighten(Tolerances& tolerances, Real density) {
  for (std::size_t i = 0; any(drained_) && i < floors_.size(); ++i) {
    const Mask drained = floors_[i] == 0.0;
    tolerances.absolute[i] *= select(drained, drained_share, 1.0);
    tolerances.relaxable[i] = select(drained, 0.0, tolerances.relaxable[i]);
  }
  for (const Power& power : model_.kinetics.powers) {
    if (!power.is_exhaustible()) continue;
    Real& absolute = tolerances.absolute[power.species];
    absolute = min(absolute, exhausted_share * exhausted_below / density);
    tolerances.relaxable[power.species] = 0.0;
  }
  std::copy_n(tolerances.absolute.begin(), tolerances_.size(), tolerances_.begin());
}

Mask LaneExhaustion::crossed(Real gamma, ConstSpan y, ConstSpan residual) const {
  const auto matters = [&](std::size_t i) {
    const Real stiffness = gamma * abs(loss_rates_[i]);
    return abs(residual[i]) * stiffness > (1.0 + stiffness) * tolerances_[i];
  };
  Mask found = no_lanes();
  for (std::size_t i = 0; any(drained_) && i < floors_.size(); ++i) {
    found = found | ((y[i] < floors_[i]) & matters(i));
  }
  const std::vector<Power>& powers = model_.kinetics.powers;
  for (std::size_t k = 0; k < powers.size(); ++k) {
    const Mask softer =
        (power_slopes_[k] > 0.0) & (factors_.power_slopes[k] < 0.5 * power_slopes_[k]);
    found = found | (softer & matters(powers[k].species));
  }
  return found;
}

}  // namespace kindling::KINDLING_ISA
