#include "studies/ignition/grid.hpp"

#include "bdf/demands.hpp"

namespace kindling {

GridCells::GridCells(const IgnitionGrid& grid, const Premixer& premixer) {
  auto values = static_cast<double>(premixer.mass_fractions(1).size());
  const auto check_axis = [&](const std::vector<double>& axis, const char* name) {
    for (const double value : axis) require_positive(value, name);
    values *= static_cast<double>(axis.size());
  };
  check_axis(grid.temperatures_K, "a temperature");
  check_axis(grid.pressures_Pa, "a pressure");
  check_axis(grid.equivalence_ratios, "an equivalence ratio");
  require(values <= 1e8, "the points times the species", "at most 1e8", values);

  for (const double equivalence_ratio : grid.equivalence_ratios) {
    const std::vector<double> mixture = premixer.mass_fractions(equivalence_ratio);
    for (const double pressure : grid.pressures_Pa) {
      for (const double temperature : grid.temperatures_K) {
        temperatures_K.push_back(temperature);
        pressures_Pa.push_back(pressure);
        equivalence_ratios.push_back(equivalence_ratio);
        mass_fractions.insert(mass_fractions.end(), mixture.begin(), mixture.end());
      }
    }
  }
}

Cells GridCells::view() {
  return {.count = size(),
          .temperature_K = {temperatures_K.data()},
          .pressure = {pressures_Pa.data()},
          .species =
              cell_major(mass_fractions.data(), size() > 0 ? mass_fractions.size() / size() : 0)};
}

}  // namespace kindling
