#include "reactor/lane_integrals.hpp"

#include <algorithm>

namespace kindling::KINDLING_ISA {

namespace {

std::vector<Index> exchanged_species(const ReactorModel& model, IntegralChoice choice) {
  std::vector<bool> is_wanted(model.species_count(), choice.every_species);
  for (const Invariant& invariant : model.invariants) {
    for (const Term& term : invariant.terms) is_wanted[term.species] = true;
  }
  std::vector<Index> species;
  for (Index i = 0; choice.exchange && i < is_wanted.size(); ++i) {
    if (is_wanted[i]) species.push_back(i);
  }
  return species;
}

}  // namespace

LaneIntegrals::LaneIntegrals(const ReactorModel& model, LaneReactor& reactor, IntegralChoice choice)
    : model_(model),
      reactor_(reactor),
      choice_(choice),
      species_(exchanged_species(model, choice)),
      own_rates_(zeros(exchange_kinds * species_.size())),
      of_term_(zeros(model.species_count())) {
  if (choice.progress) budget_.emplace(model, reactor);
}

void LaneIntegrals::note_jacobian() {
  if (budget_) budget_->note_jacobian();
  if (species_.empty()) return;
  for_each_term<ExchangeTerms>([&](auto term, std::size_t k) {
    std::ranges::fill(of_term_, Real(0.0));
    Slopes<Real> slopes{of_term_};
    term.differentiate(reactor_.mixture(), slopes);
    for (std::size_t s = 0; s < species_.size(); ++s)
      own_rates_[k * species_.size() + s] = of_term_[species_[s]];
  });
}

void LaneIntegrals::sample(double share, ConstSpan change, Span out) {
  out[power] = choice_.energy ? share * reactor_.power_W_kg() + change_of_power(change) : 0.0;
  out[turnover] = share * abs(reactor_.power_W_kg());
  if (!species_.empty()) sample_exchange(share, change, out.subspan(first_exchange));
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

void LaneIntegrals::sample_exchange(double share, ConstSpan change, Span out) {
  const std::size_t count = species_.size();
  for_each_term<ExchangeTerms>([&](auto term, std::size_t k) {
    const Span rates = out.subspan(k * count, count);
    if (!reactor_.has(term)) return void(std::ranges::fill(rates, Real(0.0)));
    std::ranges::fill(of_term_, Real(0.0));
    Balance<Real> balance{of_term_};
    term.add(reactor_.mixture(), balance);
    for (std::size_t s = 0; s < count; ++s)
      rates[s] = share * of_term_[species_[s]] + own_rates_[k * count + s] * change[species_[s]];
  });
}

void LaneIntegrals::extract(ConstSpan items, std::size_t lane, Integrals& integrals) const {
  integrals.energy_J_kg = get_lane(items[power], lane);
  integrals.turnover_J_kg = get_lane(items[turnover], lane);
  std::ranges::fill(integrals.exchange, 0.0);
  for (std::size_t e = 0; e < own_rates_.size(); ++e) {
    const std::size_t term = e / species_.size();
    integrals.exchange[term * model_.species_count() + species_[e % species_.size()]] =
        get_lane(items[first_exchange + e], lane);
  }
  std::ranges::fill(integrals.progress, 0.0);
  const std::vector<Index>& reactions = model_.kinetics.progress_reactions;
  for (std::size_t k = 0; budget_ && k < reactions.size(); ++k)
    integrals.progress[reactions[k]] += get_lane(items[first_rate() + k], lane);
}

}  // namespace kindling::KINDLING_ISA
