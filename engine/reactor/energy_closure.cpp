#include "reactor/energy_closure.hpp"

#include <limits>

#include "mechanism/constants.hpp"

namespace kindling::KINDLING_ISA {

Real EnergyClosure::evaluate(const Mixture<Real>& mixture, const Balance<Real>& balance) {
  const ConstSpan amounts = mixture.amounts;
  const ConstSpan h = kinetics_.thermo().enthalpy();
  const ConstSpan cp = kinetics_.thermo().heat_capacity();
  const double work = work_;
  const Real capacity = dot(cp, amounts) - work * mixture.total;
  heat_capacity_ = capacity;
  const Real T = mixture.temperature_K;
  const Real inverse = select((T > 0.0) & (mixture.total > 0.0), 1.0 / capacity,
                              std::numeric_limits<double>::quiet_NaN());

  heating_ = (1 / gas_constant_J_kmol_K) * inverse * balance.power_W_kg;
  return heating_ -
         sum_of(h.size(), [=, cooling = cooling_.data(), rates = balance.rates](std::size_t i) {
           return (cooling[i] = (h[i] - work) * (T * inverse)) * rates[i];
         });
}

void EnergyClosure::differentiate(const Mixture<Real>& mixture, Real warming, ConstSpan slopes,
                                  const Slopes<Real>& power, Span row) const {
  const LaneThermo& thermo = kinetics_.thermo();
  const ConstSpan cp = thermo.heat_capacity();
  const Real scale = -1.0 / heat_capacity_;
  Real by_temperature =
      warming * thermo.heat_capacity_slope(kinetics_.temperature(), mixture.amounts);
  const Real by_enthalpy = power.by_enthalpy * mixture.temperature_K;
  for (std::size_t i = 0; i < cp.size(); ++i) {
    row[i] = scale * (warming * (cp[i] - work_) - by_enthalpy * mixture.enthalpies[i]);
    by_temperature += (cp[i] - work_) * slopes[i];
  }
  row[cp.size()] = scale * (by_temperature - (1 / gas_constant_J_kmol_K) * power.by_temperature);
  row[cp.size() + 1] = -scale * (1 / gas_constant_J_kmol_K) * power.by_total;
}

}  // namespace kindling::KINDLING_ISA
