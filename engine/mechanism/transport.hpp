// A species' transport data, as its file gives them.
#pragma once

#include <array>
#include <string>
#include <utility>
#include <vector>

namespace kindling {

struct Transport {
  // As YAML names them, and in Chemkin's order.
  static constexpr std::array geometries{"atom", "linear", "nonlinear"};
  static constexpr std::array keys{"well-depth", "diameter", "dipole", "polarizability",
                                   "rotational-relaxation"};

  std::size_t geometry = 0;
  std::array<double, keys.size()> values{};            // in K, angstroms and debyes
  std::vector<std::pair<std::string, double>> others;  // that only YAML has
};

}  // namespace kindling
