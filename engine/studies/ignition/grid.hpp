// Fresh mixtures over a grid of temperature, pressure and equivalence ratio.
#pragma once

#include <kindling/cells.hpp>

#include <array>
#include <vector>

#include "mechanism/premixer.hpp"

namespace kindling {

struct IgnitionGrid {
  std::vector<double> temperatures_K;
  std::vector<double> pressures_Pa;
  std::vector<double> equivalence_ratios;
};

// The temperature varies fastest, then the pressure.
struct GridCells {
  // Throws an Error for a grid that cannot be used.
  GridCells(const IgnitionGrid& grid, const Premixer& premixer);

  [[nodiscard]] std::size_t size() const { return temperatures_K.size(); }
  [[nodiscard]] std::array<double, 3> conditions(std::size_t k) const {
    return {temperatures_K[k], pressures_Pa[k], equivalence_ratios[k]};
  }
  Cells view();

  std::vector<double> temperatures_K;
  std::vector<double> pressures_Pa;
  std::vector<double> equivalence_ratios;
  std::vector<double> mass_fractions;  // cell after cell
};

}  // namespace kindling
