// Evaluates one thermo fit, for a single temperature or for lanes of them.
#pragma once

#include <array>
#include <cmath>

#include "mechanism/multiply_add.hpp"
#include "mechanism/thermo.hpp"

namespace kindling {

template <class Number>
struct ThermoValues {
  Number cp_over_R;
  Number h_over_RT;
  Number s_over_R;
};

// NASA TP-2002-211556, equations 1 to 3. Without inverse powers, a[0] and a[1] are not read.
template <bool InversePowers, class Coefficient, class Number>
inline Number heat_capacity_over_R(const std::array<Coefficient, 9>& a, Number t, Number inverse) {
  const Number cp = horner(t, a[2], a[3], a[4], a[5], a[6]);
  return InversePowers ? cp + inverse * (a[1] + inverse * a[0]) : cp;
}

template <bool InversePowers, class Number>
inline ThermoValues<Number> thermo_values(const std::array<Number, 9>& a, Number t, Number inverse,
                                          Number log_t) {
  // The integrals' fractions multiply t, so that all species share those products.
  const auto nested = [&](double second, double third, double fourth) {
    return multiply_add(second * t,
                        multiply_add(third * t, multiply_add(fourth * t, a[6], a[5]), a[4]), a[3]);
  };
  Number h = multiply_add(0.5 * t, nested(2.0 / 3, 0.75, 0.8), multiply_add(a[7], inverse, a[2]));
  Number s = multiply_add(t, nested(0.5, 2.0 / 3, 0.75), multiply_add(a[2], log_t, a[8]));
  if constexpr (InversePowers) {
    h += inverse * (a[1] * log_t - inverse * a[0]);
    s -= inverse * (a[1] + 0.5 * inverse * a[0]);
  }
  return {heat_capacity_over_R<InversePowers>(a, t, inverse), h, s};
}

inline ThermoValues<double> thermo_values(const ThermoFit& fit, double temperature_K) {
  return thermo_values<true>(fit, temperature_K, 1 / temperature_K, std::log(temperature_K));
}

}  // namespace kindling
