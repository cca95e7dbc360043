// The coefficients of a variable-step BDF, with each lane's own step and order.
//
// The history is the divided differences D_k of y over t_n, t_{n-1}, ... A step of size h spans
// psi_j = t_n + h - t_{n-j}, and predicts y with the polynomial P of degree q through the history:
//
//   P = sum of D_k psi_0 ... psi_{k-1},    y = P + e,    y' = P' + e / gamma.
//
// Hairer, Norsett and Wanner, Solving ODEs I, section III.5.
#pragma once

#include <array>

#include "bdf/settings.hpp"
#include "simd/lanes.hpp"

namespace kindling::KINDLING_ISA {

inline constexpr std::size_t order_slots = highest_order + 1;
using PerOrder = std::array<Real, order_slots>;  // indexed from 0 to highest_order

inline Real at_order(const PerOrder& values, Real order) {
  Real value = values[1];
  for (int q = 2; q <= highest_order; ++q) value = select(order == q, values[q], value);
  return value;
}

// The spans of one step. Differences are stored times their product, which keeps them near y.
struct Spans {
  PerOrder length;
  PerOrder inverse;  // at the start all nodes coincide, and any positive number serves
};

struct StepCoefficients {
  Spans spans;
  PerOrder rescale;  // turns a stored difference into D_k psi_0 ... psi_{k-1} for this step
  PerOrder value;    // P = sum of value[k] times stored difference k
  PerOrder slope;    // gamma P' likewise
  Real gamma;
};

inline StepCoefficients step_coefficients(const Spans& last, Real h, Real order,
                                          Real ndf_coefficient) {
  StepCoefficients step;
  PerOrder& psi = step.spans.length;
  PerOrder& inverse = step.spans.inverse;
  for (std::size_t j = 0; j < order_slots; ++j) {
    psi[j] = j == 0 ? h : h + last.length[j - 1];
    inverse[j] = 1.0 / psi[j];
  }
  PerOrder harmonic;  // sum of 1/psi_j for j < k
  harmonic[0] = 0.0;
  step.rescale[0] = 1.0;
  for (std::size_t k = 1; k < order_slots; ++k) {
    harmonic[k] = harmonic[k - 1] + inverse[k - 1];
    step.rescale[k] = step.rescale[k - 1] * (psi[k - 1] * last.inverse[k - 1]);
  }
  // Moving the formula towards that of the next order shrinks the error constant, as in the NDFs of
  // Shampine and Reichelt (1997). Order 5 has the least stability to give away.
  const Real theta = select(order == highest_order, 0.75 * ndf_coefficient, ndf_coefficient);
  step.gamma = 1.0 / (at_order(harmonic, order) + theta * at_order(inverse, order));
  for (int k = 0; k <= highest_order; ++k) {
    step.value[k] = select(Real(k) <= order, step.rescale[k], 0.0);
    step.slope[k] = step.value[k] * (step.gamma * harmonic[k]);
  }
  return step;
}

}  // namespace kindling::KINDLING_ISA
