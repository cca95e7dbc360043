// Converts rate parameters between a file's units and SI.
#pragma once

#include <cmath>
#include <limits>

#include "mechanism/constants.hpp"
#include "mechanism/rate_law.hpp"

namespace kindling::gas {

// Each member is the size of one of the file's units. The defaults are cm, mol, s and cal/mol.
struct RateUnits {
  double concentration_kmol_m3 = 1e3;
  double time_s = 1;
  double activation_K = 1e3 * calorie_J / gas_constant_J_kmol_K;

  // The size of the unit of a rate coefficient of this order. NaN if a double cannot hold it, since
  // an underflow would switch the reaction off unnoticed.
  [[nodiscard]] double coefficient_si(double order) const {
    const double size = std::pow(concentration_kmol_m3, 1 - order) / time_s;
    return std::isnormal(size) ? size : std::numeric_limits<double>::quiet_NaN();
  }

  [[nodiscard]] Arrhenius to_si(double a, double b, double energy, double order) const {
    return {a * coefficient_si(order), b, energy * activation_K};
  }
};

inline constexpr double electronvolt_K = elementary_charge_C / boltzmann_J_K;

}  // namespace kindling::gas
