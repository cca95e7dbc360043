// The species' thermodynamic fits in flat arrays.
#pragma once

#include <vector>

#include "linalg/sparsity.hpp"
#include "mechanism/mechanism_data.hpp"

namespace kindling {

struct ThermoTable {
  struct Range {
    double above_K = 0;  // it takes over from the species' range before it above this
    ThermoFit fit{};
  };
  // Species whose fits have the same seams, so that a mixture sums them without a test for each.
  struct Family {
    std::vector<double> bounds_K;  // from zero to infinity
    std::vector<Index> species;
    std::vector<std::vector<ThermoFit>> fits;  // by range, then by species
  };
  // Where a species' last fit ends, and its extrapolation begins.
  struct End {
    double top_K = 0;
    double cp_over_R = 0;
    Index species = 0;
  };
  std::vector<Family> families;
  std::vector<End> ends;  // from the lowest
  std::vector<Range> ranges;
  std::vector<Index> starts{0};     // of each species' ranges; a KPP model has none
  bool has_inverse_powers = false;  // some fit needs all nine coefficients
  // Per species: how far its fits' enthalpies miss each other.
  std::vector<double> seam_jumps_J_kmol;
  // Per species: above this, extrapolation has doubled its heat capacity or made it negative.
  std::vector<double> wild_above_K;
  double hottest_K = 0;     // up to which the fits are extrapolated
  double sound_from_K = 0;  // below this, extrapolation may make some species' cv negative

  [[nodiscard]] std::size_t species_count() const { return starts.size() - 1; }
  [[nodiscard]] std::size_t range_at(std::size_t species, double temperature_K) const {
    std::size_t range = starts[species];
    while (range + 1 < starts[species + 1] && temperature_K > ranges[range + 1].above_K) ++range;
    return range;
  }
};

ThermoTable compile_thermo(const MechanismData& mechanism);

}  // namespace kindling
