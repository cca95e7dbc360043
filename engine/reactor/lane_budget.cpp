#include "reactor/lane_budget.hpp"

namespace kindling::KINDLING_ISA {

LaneBudget::LaneBudget(const ReactorModel& model, LaneReactor& reactor)
    : model_(model),
      reactor_(reactor),
      amounts_(zeros(model.species_count())),
      rates_(zeros(model.kinetics.channels.size())),
      changes_(zeros(model.species_count() + 1)) {}

void LaneBudget::note_jacobian() {
  const Mixture<Real>& mixture = reactor_.mixture();
  const ConstSpan concentrations = reactor_.kinetics().concentrations();
  for (std::size_t i = 0; i < amounts_.size(); ++i)
    amounts_[i] =
        model_.is_quasi_steady(i) ? concentrations[i] / mixture.density : mixture.amounts[i];
  density_ = mixture.density;
  std::tie(log_density_by_temperature_, log_density_by_total_) =
      DensityClosure{model_.kind.density}.log_slopes(mixture);
  const ConstSpan net = reactor_.kinetics().net_rates();
  const Real volume = 1.0 / density_;
  for (std::size_t c = 0; c < rates_.size(); ++c) rates_[c] = net[c] * volume;
}

void LaneBudget::sample(double share, ConstSpan change, Span out) {
  const std::size_t species = amounts_.size();
  const Block T = model_.unknowns.temperature;
  const Real warming = T ? change[T.first] : Real(0.0);
  Real total(0.0);
  for (const Real& part : change.first(species)) total += part;
  const Real compression = log_density_by_temperature_ * warming + log_density_by_total_ * total;
  total = 0.0;
  for (std::size_t i = 0; i < species; ++i) {
    changes_[i] = change[model_.entries[i]] + compression * amounts_[i];
    if (!model_.is_quasi_steady(i)) total += changes_[i];
  }
  changes_[species] = total;
  reactor_.exhaustion().clear_deficits(changes_);

  LaneKinetics& kinetics = reactor_.kinetics();
  kinetics.change_net_rates(changes_, warming / density_, out);
  const Real volume = share / reactor_.density();
  const ConstSpan net = kinetics.net_rates();
  for (std::size_t c = 0; c < rates_.size(); ++c)
    out[c] += volume * net[c] - compression * rates_[c];
  share > 0 ? kinetics.split_pairs(volume, out)
            : kinetics.split_changes(compression / density_, out);
  if (!any(reactor_.reacts() == 0.0)) return;
  for (Real& rate : out) rate *= reactor_.reacts();
}

}  // namespace kindling::KINDLING_ISA
