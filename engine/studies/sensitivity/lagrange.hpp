// Lagrange's form of the polynomial through values at some times.
#pragma once

#include <span>

#include "bdf/step_curve.hpp"

namespace kindling {

// What the value at one node adds to the polynomial at `time_s`, and to its derivatives.
inline Jet lagrange_weight(std::span<const double> nodes_s, std::size_t node, double time_s) {
  Jet weight{1};
  for (std::size_t other = 0; other < nodes_s.size(); ++other) {
    if (other == node) continue;
    const double scale = 1 / (nodes_s[node] - nodes_s[other]);
    weight = weight * Jet{(time_s - nodes_s[other]) * scale, scale};
  }
  return weight;
}

}  // namespace kindling
