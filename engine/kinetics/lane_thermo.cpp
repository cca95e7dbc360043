#include "kinetics/lane_thermo.hpp"

#include "mechanism/thermo_values.hpp"

namespace kindling::KINDLING_ISA {
namespace {

// Each lane's own range, for each of these temperatures. The coefficients before First are not set.
template <std::size_t First, class Number, std::size_t Count>
KINDLING_INLINE auto fits_at(const ThermoTable& table, std::size_t species,
                             const std::array<Number, Count>& T) {
  const ThermoTable::Range* range = &table.ranges[table.starts[species]];
  const ThermoTable::Range* const end = table.ranges.data() + table.starts[species + 1];
  std::array<std::array<Number, 9>, Count> fits;
  for (std::array<Number, 9>& a : fits)
    std::copy(range->fit.begin() + First, range->fit.end(), a.begin() + First);
  for (++range; range != end; ++range) {
    for (std::size_t n = 0; n < Count; ++n) {
      const auto above = T[n] > range->above_K;
      for (std::size_t k = First; k < range->fit.size(); ++k)
        fits[n][k] = select(above, range->fit[k], fits[n][k]);
    }
  }
  return fits;
}

}  // namespace

LaneThermo::LaneThermo(const ThermoTable& table)
    : table_(table),
      heat_capacity_(zeros(table.species_count())),
      enthalpy_(heat_capacity_),
      gibbs_(table.species_count(), widen(0.0)) {}

void LaneThermo::update(const WideTemperature& T) {
  table_.has_inverse_powers ? update_species<0>(T) : update_species<2>(T);
}

template <std::size_t First>
KINDLING_FLATTEN void LaneThermo::update_species(const WideTemperature& T) {
  const Wide kelvin = T.of([](const auto& t) { return t.kelvin; });
  const Wide inverse = T.of([](const auto& t) { return t.inverse; });
  const Wide log = T.of([](const auto& t) { return std::numbers::ln2 * t.log2; });
  for (std::size_t i = 0; i < enthalpy_.size(); ++i) {
    const auto fits = fits_at<First>(table_, i, kelvin);
    Wide cp;
    Wide h;
    for (std::size_t part = 0; part < part_count; ++part) {
      const auto values =
          thermo_values<First == 0>(fits[part], kelvin[part], inverse[part], log[part]);
      cp[part] = values.cp_over_R;
      h[part] = values.h_over_RT;
      gibbs_[i][part] = values.h_over_RT - values.s_over_R;
    }
    heat_capacity_[i] = narrow(cp);
    enthalpy_[i] = narrow(h);
  }
}

Real LaneThermo::heat_capacity_slope(const Temperature& T, ConstSpan amounts) const {
  const Real t = T.kelvin;
  Real sum(0.0);
  for (std::size_t i = 0; i < enthalpy_.size(); ++i) {
    const auto [a] = fits_at<0>(table_, i, std::array{t});
    sum += amounts[i] * (a[3] + 2.0 * t * (a[4] + 1.5 * t * (a[5] + 4.0 / 3 * t * a[6])) -
                         square(T.inverse) * (a[1] + 2.0 * T.inverse * a[0]));
  }
  return sum;
}

}  // namespace kindling::KINDLING_ISA
