// Finds the density. It is an input, or follows from the pressure as rho = P / (R T N).
#pragma once

#include "mechanism/constants.hpp"
#include "reactor/reactor_kinds.hpp"
#include "reactor/terms/term.hpp"
#include "simd/lanes.hpp"

namespace kindling::KINDLING_ISA {

struct DensityClosure {
  Density kind;

  [[nodiscard]] Real evaluate(const Mixture<Real>& mixture) const {
    if (kind == Density::given)
      return mixture.inputs[Input::density_kg_m3] / mixture.inputs[Input::volume];
    return mixture.inputs[Input::pressure_Pa] /
           (gas_constant_J_kmol_K * mixture.temperature_K * mixture.total);
  }

  // d ln(rho) / dT and d ln(rho) / dN
  [[nodiscard]] std::pair<Real, Real> log_slopes(const Mixture<Real>& mixture) const {
    if (kind == Density::given) return {0.0, 0.0};
    return {-1.0 / mixture.temperature_K, -1.0 / mixture.total};
  }
};

}  // namespace kindling::KINDLING_ISA
