#include "kinetics/lane_kinetics.hpp"

#include "linalg/sparse_product.hpp"

namespace kindling::KINDLING_ISA {

LaneKinetics::LaneKinetics(const KineticsTable& table, const Formulas& formulas,
                           const FormulaPlan& plan, ConstSpan multipliers, ConstSpan parameters)
    : table_(table),
      thermo_(table.thermo),
      formulas_(formulas, plan, parameters),
      coefficients_(table.coefficients, multipliers),
      factors_(table),
      scratch_(zeros(table.partial_count)),
      fastest_partner_(zeros(table.factor_count())),
      slowing_(table.channels.size(), Real(1.0)) {}

void LaneKinetics::set_temperature(Real T) {
  const Temperature temperature(T);
  thermo_.update(temperature);
  factors_.update_equilibrium(temperature, thermo_);
  coefficients_.set_temperature(temperature, thermo_);
}

void LaneKinetics::production_rates(Span rates) {
  if (formulas_.update(factors_.values)) coefficients_.set_formulas(formulas_.nodes());
  coefficients_.set_concentrations(factors_.values);
  factors_.update_powers();
  net_rates(inputs(), scratch_);
  for (std::size_t c = 0; any(slowed_) && c < slowing_.size(); ++c) scratch_[c] *= slowing_[c];
  multiply(table_.production, scratch_, rates);
}

void LaneKinetics::gross_rates(Span forward, Span backward) const {
  KINDLING_ISA::gross_rates(inputs(), forward, backward);
}

void LaneKinetics::jacobian(Span values) {
  coefficients_.differentiate(thermo_);
  factors_.differentiate_equilibrium(temperature(), thermo_);
  partial_derivatives(inputs(), scratch_, fastest_partner_);
  for (const auto& [partial, power] : table_.power_partials) {
    scratch_[partial] *= factors_.power_slopes[power];
  }
  for (std::size_t c = 0; any(slowed_) && c < slowing_.size(); ++c) {
    for (Index p = table_.first_partials[c]; p < table_.first_partials[c + 1]; ++p) {
      scratch_[p] *= slowing_[c];
    }
  }
  differentiate_by_sums(Span(scratch_).subspan(table_.first_partials.back()));
  multiply(table_.jacobian, scratch_, values);
}

void LaneKinetics::differentiate_by_sums(Span partials) {
  Real* out = partials.data();
  for (std::size_t s = 0; s < table_.sums.size(); ++s) {
    const ConstSpan slopes = formulas_.differentiate(table_.sums[s]);
    for (const auto& [c, backward, node, multiplier] : table_.sum_partials[s]) {
      const Channel& channel = table_.channels[c];
      Real partial = (backward ? -slopes[node] : slopes[node]) * slowing_[c];
      if (multiplier) partial *= coefficients_.multipliers()[*multiplier];
      for (const Index factor : (backward ? channel.backward : channel.forward).factors) {
        partial *= factors_.values[factor];
      }
      *out++ = partial;
    }
  }
}

void LaneKinetics::slow_down(std::size_t lane, std::span<const double> factors) {
  if (any(slowed_ & only_lane(lane))) {
    for (Real& factor : slowing_) set_lane(factor, lane, 1);
  }
  set_lane(slowing_, lane, factors);
  set_lane(slowed_, lane, !factors.empty());
}

}  // namespace kindling::KINDLING_ISA
