#include "mechanism/premixer.hpp"

#include <kindling/error.hpp>

#include <numeric>

namespace kindling {
namespace {

// The oxygen atoms that an atom takes up on burning to CO2, H2O and SO2.
double demand_of(const Element& element) {
  switch (element.symbol.size() == 1 ? element.symbol[0] : ' ') {
    case 'C':
    case 'c':
    case 'S':
    case 's': return 2;
    case 'H':
    case 'h':
    case 'D':
    case 'd': return 0.5;
    case 'O':
    case 'o': return -1;
    default: return 0;
  }
}

// `sign` is that of the stream's demand for oxygen.
std::vector<double> masses_per_oxygen(const MechanismData& mechanism, std::span<const double> moles,
                                      double sign, const char* complaint) {
  double oxygen = 0;
  for (std::size_t i = 0; i < moles.size(); ++i) {
    oxygen += sign * moles[i] * oxygen_demand(mechanism.species[i], mechanism);
  }
  if (!(oxygen > 0)) throw Error(complaint);
  std::vector<double> masses(moles.size());
  for (std::size_t i = 0; i < masses.size(); ++i) {
    masses[i] = moles[i] * mechanism.species[i].weight_kg_kmol / oxygen;
  }
  return masses;
}

}  // namespace

double oxygen_demand(const Species& species, const MechanismData& mechanism) {
  double demand = 0;
  for (std::size_t e = 0; e < mechanism.elements.size(); ++e)
    demand += species.atoms[e] * demand_of(mechanism.elements[e]);
  return demand;
}

Premixer::Premixer(const MechanismData& mechanism, std::span<const double> fuel,
                   std::span<const double> oxidizer)
    : fuel_kg_(
          masses_per_oxygen(mechanism, fuel, 1, "the fuel takes up no oxygen, so it cannot burn")),
      oxidizer_kg_(
          masses_per_oxygen(mechanism, oxidizer, -1, "the oxidizer has no oxygen to give")) {}

std::vector<double> Premixer::mass_fractions(double equivalence_ratio) const {
  std::vector<double> masses = oxidizer_kg_;
  for (std::size_t i = 0; i < masses.size(); ++i) masses[i] += equivalence_ratio * fuel_kg_[i];
  const double sum = std::accumulate(masses.begin(), masses.end(), 0.0);
  for (double& mass : masses) mass /= sum;
  return masses;
}

}  // namespace kindling
