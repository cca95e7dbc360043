#include "kinetics/lane_thermo.hpp"

#include "mechanism/thermo_values.hpp"

namespace kindling::KINDLING_ISA {
namespace {

// Each lane's own range. Without inverse powers, a[0] and a[1] are left at zero.
template <bool InversePowers>
inline std::array<Real, 9> fit_at(const ThermoTable& table, std::size_t species, Real T) {
  constexpr std::size_t first = InversePowers ? 0 : 2;
  const ThermoTable::Range* range = &table.ranges[table.starts[species]];
  const ThermoTable::Range* const end = table.ranges.data() + table.starts[species + 1];
  std::array<Real, 9> a;
  for (std::size_t k = 0; k < a.size(); ++k) a[k] = k < first ? 0.0 : range->fit[k];
  for (++range; range != end; ++range) {
    const Mask above = T > Real(range->above_K);
    for (std::size_t k = first; k < a.size(); ++k) a[k] = select(above, range->fit[k], a[k]);
  }
  return a;
}

}  // namespace

LaneThermo::LaneThermo(const ThermoTable& table)
    : table_(table),
      heat_capacity_(zeros(table.species_count())),
      enthalpy_(heat_capacity_),
      gibbs_(heat_capacity_) {}

void LaneThermo::update(const Temperature& T) {
  table_.has_inverse_powers ? update_species<true>(T) : update_species<false>(T);
}

template <bool InversePowers>
void LaneThermo::update_species(const Temperature& T) {
  const Real t = T.kelvin;
  const Real inverse = T.inverse;
  const Real log_t = std::numbers::ln2 * T.log2;
  for (std::size_t i = 0; i < enthalpy_.size(); ++i) {
    const auto [cp, h, s] =
        thermo_values<InversePowers>(fit_at<InversePowers>(table_, i, t), t, inverse, log_t);
    heat_capacity_[i] = cp;
    enthalpy_[i] = h;
    gibbs_[i] = h - s;
  }
}

Real LaneThermo::heat_capacity_slope(const Temperature& T, ConstSpan amounts) const {
  const Real t = T.kelvin;
  Real sum(0.0);
  for (std::size_t i = 0; i < enthalpy_.size(); ++i) {
    const auto a = fit_at<true>(table_, i, t);
    sum += amounts[i] * (a[3] + 2.0 * t * (a[4] + 1.5 * t * (a[5] + 4.0 / 3 * t * a[6])) -
                         square(T.inverse) * (a[1] + 2.0 * T.inverse * a[0]));
  }
  return sum;
}

}  // namespace kindling::KINDLING_ISA
