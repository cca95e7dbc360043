#include "kinetics/lane_factors.hpp"

#include <algorithm>

#include "mechanism/constants.hpp"

namespace kindling::KINDLING_ISA {

LaneFactors::LaneFactors(const KineticsTable& table)
    : table(table),
      values(zeros(table.factor_count() + table.units.size())),
      roots(values),
      inverse_roots(values),
      twos(values),
      log_slopes(values),
      power_slopes(zeros(table.powers.size())) {
  values[table.factor_count()] = 1.0;
}

KINDLING_FLATTEN void LaneFactors::update_equilibrium(const WideTemperature& T,
                                                      const LaneThermo& thermo) {
  const Wide log2_volume =
      T.of([](const auto& t) { return t.log2 + std::log2(gas_constant_J_kmol_K / atmosphere_Pa); });
  // In float this takes out the power of two, and in double the root.
  const auto reduced = [twos = twos.data()](std::size_t factor, const Wide& x) {
    if constexpr (!is_float) return Wide{x[0] * (1.0 / (1 << root_squarings))};
    const Wide whole = by_parts([&](std::size_t part) { return floor(x[part]); });
    twos[factor] = narrow(whole);
    return by_parts([&](std::size_t part) { return x[part] - whole[part]; });
  };
  const auto store = [roots = roots.data(), inverses = inverse_roots.data()](std::size_t factor,
                                                                             Real root) {
    roots[factor] = root;
    inverses[factor] = 1.0 / root;
  };
  const KineticsTable::EquilibriumFactor* const factors = table.equilibrium_factors.data();
  const auto exponent = [=, gibbs = thermo.gibbs()](std::size_t k) {
    return reduced(
        factors[k].factor, by_parts([&](std::size_t part) {
          return factors[k].power *
                 (std::numbers::log2e * gibbs[factors[k].species][part] + log2_volume[part]);
        }));
  };
  for_each_exp2(table.equilibrium_factors.size(), exponent,
                [&](std::size_t k, Real root) { store(factors[k].factor, root); });

  for (std::size_t k = 1; k < table.units.size(); ++k) {
    const std::size_t place = table.factor_count() + k;
    const RateUnit& unit = table.units[k];
    const Wide x = T.of([&](const auto& t) {
      return unit.log2_scale - unit.barrier_K * std::numbers::log2e * t.inverse;
    });
    values[place] = split_power(x).value();
    store(
        place,
        split_power(reduced(place, by_parts([&](std::size_t part) { return -x[part]; }))).value());
  }
}

// van 't Hoff: d(g / RT) / dT = -h / (R T^2).
void LaneFactors::differentiate_equilibrium(const Temperature& T, const LaneThermo& thermo) {
  const ConstSpan enthalpy = thermo.enthalpy();
  for (const auto& [factor, species, power] : table.equilibrium_factors)
    log_slopes[factor] = power * T.inverse * (1.0 - enthalpy[species]);
  for (std::size_t k = 1; k < table.units.size(); ++k)
    log_slopes[table.factor_count() + k] = -table.units[k].barrier_K * square(T.inverse);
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
