// Evaluates one thermo fit, for checks that are made once. The kinetics has its own fast path.
#pragma once

#include <cmath>

#include "mechanism/thermo.hpp"

namespace kindling {

struct ThermoValues {
  double cp_over_R = 0;
  double h_over_RT = 0;
  double s_over_R = 0;
};

// NASA TP-2002-211556, equations 1 to 3.
inline ThermoValues thermo_values(const ThermoFit& a, double temperature_K) {
  const double t = temperature_K;
  const double log_t = std::log(t);
  return {
      .cp_over_R = (a[0] / t + a[1]) / t + a[2] + t * (a[3] + t * (a[4] + t * (a[5] + t * a[6]))),
      .h_over_RT = (-a[0] / t + a[1] * log_t + a[7]) / t + a[2] +
                   t * (a[3] / 2 + t * (a[4] / 3 + t * (a[5] / 4 + t * a[6] / 5))),
      .s_over_R = -(a[0] / (2 * t) + a[1]) / t + a[2] * log_t + a[8] +
                  t * (a[3] + t * (a[4] / 2 + t * (a[5] / 3 + t * a[6] / 4))),
  };
}

}  // namespace kindling
