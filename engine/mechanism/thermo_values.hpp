// Evaluates one thermo fit, for a single temperature or for lanes of them.
#pragma once

#include <array>
#include <cmath>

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
  const Number cp = a[2] + t * (a[3] + t * (a[4] + t * (a[5] + t * a[6])));
  return InversePowers ? cp + inverse * (a[1] + inverse * a[0]) : cp;
}

template <bool InversePowers, class Number>
inline ThermoValues<Number> thermo_values(const std::array<Number, 9>& a, Number t, Number inverse,
                                          Number log_t) {
  Number h = a[2] + a[7] * inverse +
             0.5 * t * (a[3] + 2.0 / 3 * t * (a[4] + 0.75 * t * (a[5] + 0.8 * t * a[6])));
  Number s =
      a[8] + a[2] * log_t + t * (a[3] + 0.5 * t * (a[4] + 2.0 / 3 * t * (a[5] + 0.75 * t * a[6])));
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
