#include "kinetics/lane_kinetics.hpp"

#include <algorithm>

#include "linalg/sparse_product.hpp"

namespace kindling::KINDLING_ISA {

LaneKinetics::LaneKinetics(const KineticsTable& table, const Formulas& formulas,
                           const FormulaPlan& plan, ConstSpan multipliers,
                           const Parameters& parameters, std::span<const Routine> code)
    : table_(table),
      thermo_(table.thermo),
      formulas_(formulas, plan, parameters),
      coefficients_(table.coefficients, multipliers),
      factors_(table),
      net_rates_(zeros(table.channels.size())),
      partials_(zeros(table.partial_count)),
      variables_(
          zeros(table.factor_count() + 1 + table.coefficients.sums.size() + table.sums.size())),
      fastest_partner_(zeros(table.factor_count())),
      multiplicand_(zeros(table.species_count)),
      product_(multiplicand_),
      slowing_(table.channels.size(), Real(1.0)) {
  stages_.attach(code, arrays());
}

std::vector<ConstSpan> LaneKinetics::arrays() const {
  std::vector<ConstSpan> all = coefficients_.arrays();
  all.insert(all.end(),
             {thermo_.heat_capacity(), thermo_.enthalpy(), factors_.values, factors_.roots,
              factors_.inverse_roots, factors_.twos, factors_.log_slopes, factors_.power_slopes,
              net_rates_, partials_, fastest_partner_, multiplicand_, product_});
  return all;
}

void LaneKinetics::compute(KineticsStage stage, Span external) {
  switch (stage) {
    case KineticsStage::temperature: {
      const WideTemperature T(external[0], external[1]);
      thermo_.update(T);
      factors_.update_equilibrium(T, thermo_);
      return coefficients_.set_temperature(T, thermo_);
    }
    case KineticsStage::net_rates:
      coefficients_.set_concentrations(factors_.values);
      factors_.update_powers();
      return KINDLING_ISA::net_rates(inputs(), net_rates_);
    case KineticsStage::production: return multiply(table_.production, net_rates_, external);
    case KineticsStage::slopes:
      coefficients_.differentiate(thermo_);
      return factors_.differentiate_equilibrium(temperature(), thermo_);
    case KineticsStage::partials:
      partial_derivatives(inputs(), partials_, fastest_partner_);
      for (const auto& [partial, power] : table_.power_partials)
        partials_[partial] *= factors_.power_slopes[power];
      return;
    case KineticsStage::jacobian: return multiply(table_.jacobian, partials_, external);
    case KineticsStage::product: return multiply_entries(external.data());
  }
}

void LaneKinetics::set_temperature(Real T, Real low) {
  stages_.run(*this, KineticsStage::temperature, std::array{T, low});
}

void LaneKinetics::production_rates(Span rates) {
  if (formulas_.update(factors_.values)) coefficients_.set_formulas(formulas_);
  stages_.run(*this, KineticsStage::net_rates);
  for (std::size_t c = 0; any(slowed_) && c < slowing_.size(); ++c) net_rates_[c] *= slowing_[c];
  stages_.run(*this, KineticsStage::production, rates);
}

void LaneKinetics::gross_rates(Span rates) const {
  KINDLING_ISA::gross_rates(inputs(), rates.first(net_rates_.size()),
                            rates.last(net_rates_.size()));
}

void LaneKinetics::jacobian(Span values) {
  stages_.run(*this, KineticsStage::slopes);
  stages_.run(*this, KineticsStage::partials);
  for (std::size_t c = 0; any(slowed_) && c < slowing_.size(); ++c) {
    for (Index p = table_.first_partials[c]; p < table_.first_partials[c + 1]; ++p) {
      partials_[p] *= slowing_[c];
    }
  }
  differentiate_by_sums(Span(partials_).subspan(table_.first_partials.back()));
  stages_.run(*this, KineticsStage::jacobian, values);
}

ConstSpan LaneKinetics::multiply_jacobian(ConstSpan values, ConstSpan x) {
  std::ranges::copy(x, multiplicand_.begin());
  stages_.run(*this, KineticsStage::product, values);
  return product_;
}

// Generated code takes a few rows at a time, whose sums then stay in registers.
void LaneKinetics::multiply_entries(const Real* values) {
  const std::size_t size = product_.size();
  const std::size_t panel = is_traced ? 10 : size;
  const Entry* const entries = table_.jacobian_entries.data();
  const Real* const x = multiplicand_.data();
  Real* const product = product_.data();
  for (std::size_t first = 0; first < size; first += panel) {
    for (std::size_t i = first; i < std::min(first + panel, size); ++i)
      product[i] = values[i] * x[i];
    for (std::size_t e = size; e < table_.first_by_sum; ++e) {
      const auto [row, column] = entries[e];
      if (!is_traced || row - first < panel) product[row] += values[e] * x[column];
    }
  }
}

void LaneKinetics::differentiate_by_sums(Span partials) {
  Real* out = partials.data();
  for (std::size_t s = 0; s < table_.sums.size(); ++s) {
    const auto slopes = formulas_.differentiate(table_.sums[s]);
    for (const auto& [c, backward, node, multiplier] : table_.sum_partials[s]) {
      const Channel& channel = table_.channels[c];
      const Real slope =
          narrow(by_parts([&, k = node](std::size_t part) { return slopes[part][k]; }));
      Real partial = (backward ? -slope : slope) * slowing_[c];
      if (multiplier) partial *= coefficients_.multipliers()[*multiplier];
      for (const Index factor : (backward ? channel.backward : channel.forward).factors) {
        partial *= factors_.values[factor];
      }
      *out++ = partial;
    }
  }
}

void LaneKinetics::change_net_rates(ConstSpan changes, Real warming, Span out) {
  auto next = std::ranges::copy(changes, variables_.begin()).out;
  for (const Power& power : table_.powers) *next++ = changes[power.species];
  *next++ = warming;
  multiply(table_.coefficients.sum_map, changes, Span(next, variables_.end()));
  next += std::ssize(table_.coefficients.sums);
  for (const StateSum& sum : table_.sums) *next++ = weighted_sum(sum.members, changes);

  const Real* partial = partials_.data();
  const Offset* variable = table_.partial_variables.data();
  const Real* const variables = variables_.data();
  for (std::size_t c = 0; c < table_.channels.size(); ++c) {
    Real sum(0.0);
    for (const Real* end = &partials_[0] + table_.first_partials[c + 1]; partial < end;)
      sum += *partial++ * at(variables, *variable++);
    out[c] = sum;
  }
  for (const auto& by_sum : table_.sum_partials) {
    for (const auto& term : by_sum) out[term.channel] += *partial++ * at(variables, *variable++);
  }
}

void LaneKinetics::split_pairs(Real scale, Span progress) const {
  const Span second = progress.subspan(net_rates_.size());
  forward_rates_of_pairs(inputs(), second);
  for (std::size_t k = 0; k < second.size(); ++k) {
    const Index c = table_.pairs[k];
    const Real forward = scale * slowing_[c] * second[k];
    const Real backward = forward - scale * net_rates_[c];
    const Real share =
        abs(backward) / (abs(forward) + abs(backward) + std::numeric_limits<Scalar>::min());
    second[k] = backward - share * (progress[c] - scale * net_rates_[c]);
    progress[c] += second[k];
  }
}

void LaneKinetics::split_changes(Real share, Span progress) const {
  const Span second = progress.subspan(net_rates_.size());
  const std::size_t warming = table_.factor_count();
  for (std::size_t k = 0; k < second.size(); ++k) {
    const Index c = table_.pairs[k];
    const Channel& channel = table_.channels[c];
    const auto [scale, slot] = channel.backward.coefficient;
    Real change = coefficients_.by_temperature()[slot] * variables_[warming] -
                  share * coefficients_.values()[slot];
    for (std::size_t s = 0; s < channel.sums.size(); ++s)
      change += coefficients_.by_sum()[slot + s] * variables_[warming + 1 + channel.sums[s]];
    second[k] = scale * slowing_[c] * change *
                factors_.values[table_.factor_count() + channel.backward.unit];
    for (const Index factor : channel.backward.factors) second[k] *= factors_.values[factor];
    const Real* partial = &partials_[table_.first_partials[c] + channel.forward.factors.size()];
    for (const Index factor : channel.backward.factors)
      second[k] -= *partial++ * variables_[factor];
  }
  std::size_t p = table_.first_partials.back();
  for (const auto& by_sum : table_.sum_partials) {
    for (const auto& term : by_sum) {
      const Real change = partials_[p] * at(variables_.data(), table_.partial_variables[p]);
      const auto pair = std::ranges::lower_bound(table_.pairs, term.channel);
      if (term.backward) second[pair - table_.pairs.begin()] -= change;
      ++p;
    }
  }
  for (std::size_t k = 0; k < second.size(); ++k) progress[table_.pairs[k]] += second[k];
}

void LaneKinetics::slow_down(std::size_t lane, std::span<const double> factors) {
  if (any(slowed_ & only_lane(lane))) {
    for (Real& factor : slowing_) set_lane(factor, lane, 1);
  }
  set_lane(slowing_, lane, factors);
  set_lane(slowed_, lane, !factors.empty());
}

}  // namespace kindling::KINDLING_ISA
