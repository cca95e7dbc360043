#include "kinetics/lane_factors.hpp"

#include <algorithm>

#include "mechanism/constants.hpp"

namespace kindling::KINDLING_ISA {

LaneFactors::LaneFactors(const KineticsTable& table)
    : table(table),
      values(zeros(table.factor_count())),
      roots(values),
      inverse_roots(values),
      log_slopes(values),
      power_slopes(zeros(table.powers.size())) {}

void LaneFactors::update_equilibrium(const Temperature& T, const LaneThermo& thermo) {
  constexpr double root = 1.0 / (1 << root_squarings);
  const ConstSpan gibbs = thermo.gibbs();
  const Real log_volume = T.log2 + log2(Real(gas_constant_J_kmol_K / atmosphere_Pa));
  const KineticsTable::EquilibriumFactor* const factors = table.equilibrium_factors.data();
  const auto exponent = [=](std::size_t k) {
    return root * factors[k].power * (std::numbers::log2e * gibbs[factors[k].species] + log_volume);
  };
  for_each_exp2(table.equilibrium_factors.size(), exponent, [&](std::size_t k, Real value) {
    roots[factors[k].factor] = value;
    inverse_roots[factors[k].factor] = 1.0 / value;
  });
}

// van 't Hoff: d(g / RT) / dT = -h / (R T^2).
void LaneFactors::differentiate_equilibrium(const Temperature& T, const LaneThermo& thermo) {
  const ConstSpan enthalpy = thermo.enthalpy();
  for (const auto& [factor, species, power] : table.equilibrium_factors)
    log_slopes[factor] = power * T.inverse * (1.0 - enthalpy[species]);
}

// Near zero a power below one gives way to the parabola that meets it smoothly and passes through
// zero. So a reaction stops with its reactant whatever the order, and draws one that has overshot
// back up. Other powers are zero below zero.
void LaneFactors::update_powers() {
  for (std::size_t k = 0; k < table.powers.size(); ++k) {
    const Power& power = table.powers[k];
    Real& value = values[table.species_count + 1 + k];
    if (power.order == 0 && !power.is_exhaustible()) {
      value = power.constant;
      continue;
    }
    const Real c = values[power.species];
    Real ratio = pow(max(c, exhausted_below), power.order - 1);
    if (power.order > 1 || power.coefficient <= 0) ratio = select(c > 0.0, ratio, 0.0);
    const Real x = clamp(c * (1 / exhausted_below), 0.0, 1.0);
    const double bend = std::max(1 - power.order, 0.0);
    value = ratio * c * (1.0 + bend * (1.0 - x));
    power_slopes[k] = ratio * select(x < 1.0, 1.0 + bend * (1.0 - 2.0 * x), power.order);
  }
}

}  // namespace kindling::KINDLING_ISA
