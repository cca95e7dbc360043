// One component of one lane over its last step, as the integrator interpolates it.
#pragma once

#include <array>

#include "bdf/settings.hpp"

namespace kindling {

// A value with its first two derivatives by time.
struct Jet {
  double value = 0;
  double slope = 0;
  double curvature = 0;

  friend Jet operator*(const Jet& a, const Jet& b) {
    return {a.value * b.value, a.slope * b.value + a.value * b.slope,
            a.curvature * b.value + 2 * a.slope * b.slope + a.value * b.curvature};
  }
  friend Jet operator/(const Jet& a, const Jet& b) {
    const double value = a.value / b.value;
    const double slope = (a.slope - value * b.slope) / b.value;
    return {value, slope, (a.curvature - 2 * slope * b.slope - value * b.curvature) / b.value};
  }
};

// Newton's form of the polynomial, in the time since the step's end.
struct StepCurve {
  std::array<double, highest_order + 1> differences{};  // zero beyond its degree
  std::array<double, highest_order + 1> nodes{};

  [[nodiscard]] Jet at(double offset) const {
    Jet sum{differences.back()};
    for (int k = highest_order - 1; k >= 0; --k) {
      sum = sum * Jet{offset - nodes[k], 1};
      sum.value += differences[k];
    }
    return sum;
  }
};

}  // namespace kindling
