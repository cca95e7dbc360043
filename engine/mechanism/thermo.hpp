// A species' ideal-gas thermodynamics as piecewise polynomials in temperature.
#pragma once

#include <array>
#include <vector>

namespace kindling {

// The nine-coefficient form of NASA TP-2002-211556, at a reference pressure of 1 atm:
//   cp/R = a0/T^2 + a1/T + a2 + a3 T + a4 T^2 + a5 T^3 + a6 T^4,
// with a7 and a8 the integration constants of h/R and s/R. NASA-7, Shomate and constant-cp data
// are special cases, which the readers convert.
using ThermoFit = std::array<double, 9>;

struct Thermo {
  std::vector<double> bounds_K;      // ascending, one more than there are fits
  std::vector<ThermoFit> fits;       // the first and the last are extrapolated
  bool upper_fit_owns_seam = false;  // at exactly a bound: true for NASA-9, false for NASA-7
};

}  // namespace kindling
