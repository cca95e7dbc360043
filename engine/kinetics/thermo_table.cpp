#include "kinetics/thermo_table.hpp"

#include <cmath>

namespace kindling {

const ThermoFit& ThermoTable::fit_at(std::size_t species, double temperature_K) const {
  std::size_t range = starts[species];
  while (range + 1 < starts[species + 1] && temperature_K > ranges[range + 1].above_K) ++range;
  return ranges[range].fit;
}

ThermoTable compile_thermo(const MechanismData& mechanism) {
  ThermoTable table;
  if (mechanism.kind != MechanismKind::gas) return table;
  for (const Species& species : mechanism.species) {
    const Thermo& thermo = species.thermo;
    for (std::size_t k = 0; k < thermo.fits.size(); ++k) {
      const double bound = thermo.bounds_K[k];
      const ThermoFit& fit = thermo.fits[k];
      table.ranges.push_back({thermo.upper_fit_owns_seam ? std::nextafter(bound, 0) : bound, fit});
      table.has_inverse_powers |= fit[0] != 0 || fit[1] != 0;
    }
    table.starts.push_back(to_index(table.ranges.size()));
  }
  return table;
}

}  // namespace kindling
