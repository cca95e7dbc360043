#include "kinetics/lane_kinetics.hpp"

#include "linalg/sparse_product.hpp"

namespace kindling::KINDLING_ISA {

LaneKinetics::LaneKinetics(const KineticsTable& table, const Formulas& formulas,
                           const FormulaPlan& plan)
    : table_(table),
      thermo_(table.thermo),
      formulas_(formulas, plan),
      coefficients_(table.coefficients),
      factors_(table),
      scratch_(zeros(table.partial_count)),
      fastest_partner_(zeros(table.factor_count())) {}

void LaneKinetics::set_temperature(Real T) {
  const Temperature temperature(T);
  thermo_.update(temperature);
  factors_.update_equilibrium(temperature, thermo_);
  coefficients_.set_temperature(temperature);
}

void LaneKinetics::production_rates(Span rates) {
  if (formulas_.update(factors_.values)) coefficients_.set_formulas(formulas_.nodes());
  coefficients_.set_concentrations(factors_.values);
  factors_.update_powers();
  net_rates(inputs(), scratch_);
  multiply(table_.production, scratch_, rates);
}

void LaneKinetics::gross_rates(Span forward, Span backward) const {
  KINDLING_ISA::gross_rates(inputs(), forward, backward);
}

// A formula counts as constant even where it follows a sum such as RO2, as in KPP itself: those
// terms are slow, and would fill a column for each member of the sum.
void LaneKinetics::jacobian(Span values) {
  coefficients_.differentiate();
  factors_.differentiate_equilibrium(temperature(), thermo_);
  partial_derivatives(inputs(), scratch_, fastest_partner_);
  for (const auto& [partial, power] : table_.power_partials) {
    scratch_[partial] *= factors_.power_slopes[power];
  }
  multiply(table_.jacobian, scratch_, values);
}

}  // namespace kindling::KINDLING_ISA
