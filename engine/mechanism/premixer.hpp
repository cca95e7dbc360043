// Mixes a fuel and an oxidizer at any equivalence ratio.
#pragma once

#include <span>
#include <vector>

#include "mechanism/mechanism_data.hpp"

namespace kindling {

// The oxygen atoms that a molecule takes up on burning to CO2, H2O, SO2 and N2.
double oxygen_demand(const Species& species, const MechanismData& mechanism);

class Premixer {
 public:
  // Each stream has an amount in moles for every species. Throws an Error if they cannot burn.
  Premixer(const MechanismData& mechanism, std::span<const double> fuel,
           std::span<const double> oxidizer);

  [[nodiscard]] std::vector<double> mass_fractions(double equivalence_ratio) const;

 private:
  // The masses that take up, and that give, one kilomole of oxygen atoms.
  std::vector<double> fuel_kg_;
  std::vector<double> oxidizer_kg_;
};

}  // namespace kindling
