// An Arrhenius rate whose barrier E follows the reaction's enthalpy H (Blowers and Masel 2000):
//
//   E = 0 for H <= -4 E0,   E = H for H > 4 E0,   and between them
//   E = (w + H / 2) (V - 2 w + H)^2 / (V^2 - 4 w^2 + H^2),   with V = 2 w (w + E0) / (w - E0).
#pragma once

#include <algorithm>

#include "mechanism/laws/arrhenius.hpp"

namespace kindling {

struct BlowersMasel {
  Arrhenius intrinsic;       // with E0, the barrier for H = 0
  double bond_energy_K = 0;  // w / R, the mean of the bond that breaks and the one that forms

  static constexpr const char* name = "Blowers-Masel";
  static constexpr auto pressure = PressureDependence::none;

  [[nodiscard]] auto fields() const { return std::tie(intrinsic, bond_energy_K); }

  void check(auto& report) const {
    intrinsic.check(report);
    report.require(std::isfinite(bond_energy_K) &&
                       bond_energy_K > std::max(intrinsic.activation_temperature_K, 0.0),
                   "a Blowers-Masel rate needs a positive w above Ea0");
  }

  auto bind(RateInputs& inputs) const {
    const auto [a, b, e0] = intrinsic;
    const double w = bond_energy_K;
    const double gap = 4 * w * e0 / (w - e0);  // V - 2 w, without its cancellation
    return [prefactor = inputs.arrhenius({a, b, 0}), enthalpy = inputs.reaction_enthalpy_K(),
            e0 = e0, w, gap](const auto& at) {
      const auto h = enthalpy(at);
      const auto between = (w + 0.5 * h) * (gap + h) * (gap + h) / (gap * (gap + 4 * w) + h * h);
      const auto barrier = if_above(h, -4 * e0, if_above(h, 4 * e0, h, between), 0.0);
      return prefactor(at) * exp2(-std::numbers::log2e * barrier * at.inverse_T);
    };
  }
};

}  // namespace kindling
