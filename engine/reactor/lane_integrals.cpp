#include "reactor/lane_integrals.hpp"

#include <algorithm>

namespace kindling::KINDLING_ISA {

LaneIntegrals::LaneIntegrals(const ReactorModel& model, LaneReactor& reactor, IntegralChoice choice)
    : model_(model),
      reactor_(reactor),
      choice_(choice),
      own_rates_(zeros(choice.exchange ? exchange_kinds * model.species_count() : 0)) {
  if (choice.progress) budget_.emplace(model, reactor);
}

void LaneIntegrals::note_jacobian() {
  if (budget_) budget_->note_jacobian();
  if (!choice_.exchange) return;
  const std::size_t species = model_.species_count();
  std::ranges::fill(own_rates_, Real(0.0));
  for_each_term<ExchangeTerms>([&](auto term, std::size_t k) {
    Slopes<Real> slopes{Span(own_rates_).subspan(k * species, species)};
    term.differentiate(reactor_.mixture(), slopes);
  });
}

void LaneIntegrals::sample(double share, ConstSpan change, Span out) {
  out[power] = choice_.energy ? share * reactor_.power_W_kg() + change_of_power(change) : 0.0;
  out[turnover] = share * abs(reactor_.power_W_kg());
  if (choice_.exchange) sample_exchange(share, change, out.subspan(first_exchange));
  if (budget_) budget_->sample(share, change, out.subspan(first_rate()));
}

Real LaneIntegrals::change_of_power(ConstSpan change) const {
  const Mixture<Real>& mixture = reactor_.mixture();
  const Slopes<Real>& slopes = reactor_.term_slopes();
  const Real enthalpy =
      gas_constant_J_kmol_K * mixture.temperature_K * dot(mixture.enthalpies, change);
  return slopes.by_temperature * change[model_.unknowns.temperature.first] +
         slopes.by_total * sum(change.first(model_.species_count())) +
         slopes.by_enthalpy * enthalpy;
}

void LaneIntegrals::sample_exchange(double share, ConstSpan change, Span out) const {
  const std::size_t species = model_.species_count();
  for_each_term<ExchangeTerms>([&](auto term, std::size_t k) {
    const Span rates = out.subspan(k * species, species);
    std::ranges::fill(rates, Real(0.0));
    Balance<Real> balance{rates};
    term.add(reactor_.mixture(), balance);
    for (std::size_t i = 0; i < species; ++i)
      rates[i] = share * rates[i] + own_rates_[k * species + i] * change[i];
  });
}

void LaneIntegrals::extract(ConstSpan items, std::size_t lane, Integrals& integrals) const {
  integrals.energy_J_kg = get_lane(items[power], lane);
  integrals.turnover_J_kg = get_lane(items[turnover], lane);
  get_lane(items.subspan(first_exchange), lane, integrals.exchange);
  std::ranges::fill(integrals.progress, 0.0);
  const std::vector<Index>& reactions = model_.kinetics.progress_reactions;
  for (std::size_t k = 0; budget_ && k < reactions.size(); ++k)
    integrals.progress[reactions[k]] += get_lane(items[first_rate() + k], lane);
}

}  // namespace kindling::KINDLING_ISA
