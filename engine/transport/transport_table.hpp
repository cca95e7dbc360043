// The species' transport properties by kinetic theory, as polynomials in ln T.
#pragma once

#include <array>
#include <cmath>
#include <string>
#include <vector>

#include "mechanism/mechanism_data.hpp"

namespace kindling {

// Why the mechanism's transport data cannot be used, or nothing.
std::string transport_objection(const MechanismData& mechanism);

struct TransportTable {
  // The coefficients of the powers of ln(T / middle_K) / log_reach, which goes from -1 to 1.
  using Fit = std::array<double, 8>;
  static constexpr double coldest_K = 100;
  static constexpr double middle_K = 1000;
  static constexpr double hottest_K = 10000;
  static constexpr double log_reach = 2.302585092994046;

  // Each is over sqrt(T), in SI.
  struct Pure {
    Fit viscosity;
    Fit conductivity;        // at a heat capacity of zero
    Fit conductivity_slope;  // by cp / R
  };

  // Throws an Error that names the file, if the data are missing or cannot be used.
  TransportTable(const MechanismData& mechanism, std::vector<double> weights_kg_kmol,
                 const std::string& file);

  std::vector<double> weights;  // kg/kmol
  std::vector<Pure> species;
  // Of each pair (k, j) with j <= k, row by row: R T^1.5 / (P D), in SI.
  std::vector<Fit> resistances;
  // Of each pair (k, j) with j < k: 1 / sqrt(8 (W_k + W_j)).
  std::vector<double> wilke_factors;
};

}  // namespace kindling
