// The formulas are those of Kee, Coltrin and Glarborg, Chemically Reacting Flow, chapter 12.
#include "transport/transport_table.hpp"

#include <fmt/format.h>
#include <kindling/error.hpp>

#include <algorithm>
#include <numbers>

#include "mechanism/constants.hpp"
#include "transport/collision_integrals.hpp"

namespace kindling {
namespace {

using Fit = TransportTable::Fit;
using std::numbers::pi;

// A debye squared, over k times a kelvin times a cubic angstrom.
constexpr double dipole_energy = 1e-19 / boltzmann_J_K;

// In K, angstroms and debyes.
struct Molecule {
  explicit Molecule(const Species& species)
      : mass_kg(species.weight_kg_kmol / avogadro_per_kmol),
        rotational_capacity(std::array{0.0, 1.0, 1.5}.at(species.transport->geometry)),
        well_depth(species.transport->values[0]),
        diameter(species.transport->values[1]),
        dipole(species.transport->values[2]),
        polarizability(species.transport->values[3]),
        relaxation(species.transport->values[4]) {}

  // mu^2 / (epsilon sigma^3)
  [[nodiscard]] double polarity() const {
    return dipole_energy * dipole * dipole / (well_depth * std::pow(diameter, 3));
  }

  double mass_kg, rotational_capacity, well_depth, diameter, dipole, polarizability, relaxation;
};

struct Collision {
  Collision(const Molecule& a, const Molecule& b)
      : mass_kg(a.mass_kg * b.mass_kg / (a.mass_kg + b.mass_kg)),
        well_depth(std::sqrt(a.well_depth * b.well_depth)),
        diameter((a.diameter + b.diameter) / 2),
        dipoles(dipole_energy * a.dipole * b.dipole /
                (2 * well_depth * diameter * diameter * diameter)) {
    if ((a.dipole > 0) == (b.dipole > 0)) return;
    // The polar one induces a dipole in the other.
    const Molecule& polar = a.dipole > 0 ? a : b;
    const Molecule& other = a.dipole > 0 ? b : a;
    const double induction = 1 + other.polarizability / std::pow(other.diameter, 3) / 4 *
                                     polar.polarity() *
                                     std::sqrt(polar.well_depth / other.well_depth);
    well_depth *= induction * induction;
    diameter *= std::pow(induction, -1.0 / 6);
  }

  // sqrt(2 pi k / m) / (pi sigma^2), which both the viscosity and the diffusion have.
  [[nodiscard]] double scale() const {
    return std::sqrt(2 * pi * boltzmann_J_K / mass_kg) / (pi * diameter * diameter * 1e-20);
  }

  double mass_kg, well_depth, diameter, dipoles;
};

// Interpolates at Chebyshev's nodes.
class Fitter {
 public:
  Fitter() {
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      nodes_[i] =
          std::cos(pi * (static_cast<double>(i) + 0.5) / static_cast<double>(nodes_.size()));
      temperatures_K_[i] =
          TransportTable::middle_K * std::exp(TransportTable::log_reach * nodes_[i]);
    }
  }

  // Newton's divided differences, which are then multiplied out.
  Fit operator()(auto value_at) const {
    Fit fit{};
    std::ranges::transform(temperatures_K_, fit.begin(), value_at);
    for (std::size_t order = 1; order < fit.size(); ++order) {
      for (std::size_t i = fit.size() - 1; i >= order; --i)
        fit[i] = (fit[i] - fit[i - 1]) / (nodes_[i] - nodes_[i - order]);
    }
    for (std::size_t node = fit.size() - 1; node-- > 0;) {
      for (std::size_t i = node; i + 1 < fit.size(); ++i) fit[i] -= nodes_[node] * fit[i + 1];
    }
    return fit;
  }

 private:
  Fit nodes_{};
  Fit temperatures_K_{};
};

// Parker's dependence of the rotational collision number on the reduced temperature.
double parker_factor(double t) {
  return 1 + std::pow(pi, 1.5) / std::sqrt(t) * (0.5 + 1 / t) + (pi * pi / 4 + 2) / t;
}

struct PureValues {
  double viscosity, conductivity, conductivity_slope;
};

// The conductivity is Warnatz's sum over translation, rotation and vibration.
PureValues pure_values(const Molecule& molecule, double T, CollisionIntegrals& integrals) {
  const Collision self(molecule, molecule);
  const auto omega = integrals.at(T / self.well_depth, self.dipoles);
  const double viscosity = 5.0 / 16 * self.mass_kg * self.scale() / omega.viscosity;
  const double diffusive = 1.2 * omega.viscosity / omega.diffusion;  // rho D / viscosity
  const double collisions = molecule.relaxation * parker_factor(298 / self.well_depth) /
                            parker_factor(T / self.well_depth);
  const double rotation = molecule.rotational_capacity;
  const double exchange =
      2 / pi * (2.5 - diffusive) / (collisions + 2 / pi * (5.0 / 3 * rotation + diffusive));
  const double unit = viscosity * boltzmann_J_K / molecule.mass_kg;
  return {viscosity, unit * (3.75 - 2.5 * diffusive - exchange * rotation * (2.5 - diffusive)),
          unit * diffusive};
}

// Why the species' data cannot be used, or null.
const char* objection(const Species& species, const MechanismData& mechanism) {
  for (std::size_t e = 0; e < mechanism.elements.size(); ++e) {
    if (mechanism.elements[e].symbol == "E" && species.atoms[e] != 0)
      return "is an ion, and the transport of ions is not supported";
  }
  if (!species.transport) return "has no transport data";
  const Molecule m(species);
  if (!(m.well_depth >= 1 && m.well_depth <= 20'000)) return "needs a well depth of 1 to 20,000 K";
  if (!(m.diameter >= 0.5 && m.diameter <= 100)) return "needs a diameter of 0.5 to 100 angstroms";
  for (const double value : {m.dipole, m.polarizability, m.relaxation}) {
    if (!(value >= 0 && std::isfinite(value)))
      return "needs a dipole, polarizability and rotational relaxation of 0 or more";
  }
  return m.polarity() <= 20 ? nullptr : "has a dipole that is far too large for its size";
}

}  // namespace

std::string transport_objection(const MechanismData& mechanism) {
  if (!mechanism.has_thermodynamics) return "a KPP model has no transport properties";
  if (std::ranges::none_of(mechanism.species,
                           [](auto& one) { return one.transport.has_value(); })) {
    return fmt::format(
        "no species has transport data, not even '{}'; a Chemkin mechanism needs its "
        "transport file",
        mechanism.species.front().name);
  }
  for (const Species& species : mechanism.species) {
    if (const char* cause = objection(species, mechanism))
      return fmt::format("the species '{}' {}", species.name, cause);
  }
  // Files name one of these two as they please, for the same data and the same gas.
  const std::string& model = mechanism.transport_model;
  for (const char* start : {"mix", "Mix", "CK_Mix", "multi", "Multi", "CK_Multi"}) {
    if (model.starts_with(start)) return "";
  }
  return fmt::format(
      "the phase asks for '{}' transport, but only mixture-averaged transport is supported", model);
}

TransportTable::TransportTable(const MechanismData& mechanism, std::vector<double> weights_kg_kmol,
                               const std::string& file)
    : weights(std::move(weights_kg_kmol)) {
  if (const std::string cause = transport_objection(mechanism); !cause.empty())
    throw Error(file + ": " + cause);
  const std::vector<Molecule> molecules(mechanism.species.begin(), mechanism.species.end());
  CollisionIntegrals integrals;
  const Fitter fit;
  resistances.reserve(molecules.size() * (molecules.size() + 1) / 2);
  for (std::size_t k = 0; k < molecules.size(); ++k) {
    const auto fit_pure = [&](double PureValues::*value) {
      return fit([&](double T) { return pure_values(molecules[k], T, integrals).*value; });
    };
    species.push_back({fit_pure(&PureValues::viscosity), fit_pure(&PureValues::conductivity),
                       fit_pure(&PureValues::conductivity_slope)});
    for (std::size_t j = 0; j <= k; ++j) {
      const Collision pair(molecules[k], molecules[j]);
      const double scale = 16.0 / 3 * avogadro_per_kmol / pair.scale();
      resistances.push_back(fit([&](double T) {
        return scale * integrals.at(T / pair.well_depth, pair.dipoles).diffusion;
      }));
      if (j < k) wilke_factors.push_back(1 / std::sqrt(8 * (weights[k] + weights[j])));
    }
  }
}

}  // namespace kindling
