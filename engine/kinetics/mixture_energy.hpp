// The energy of one gas mixture at a temperature, and the temperature at an energy.
#pragma once

#include <optional>
#include <span>

#include "kinetics/thermo_table.hpp"

namespace kindling {

// Energies are in joules for amounts in kilomoles, and include the energy of formation.
class MixtureEnergy {
 public:
  enum class Kind { enthalpy, internal };

  MixtureEnergy(const ThermoTable& table, std::span<const double> amounts, Kind kind)
      : table_(table), amounts_(amounts), work_(kind == Kind::internal ? 1 : 0) {}

  [[nodiscard]] double at(double temperature_K) { return evaluate(temperature_K).energy; }
  [[nodiscard]] double heat_capacity(double temperature_K) {
    return evaluate(temperature_K).heat_capacity;
  }
  // Any guess will do, even NaN. A good one saves iterations.
  [[nodiscard]] std::optional<double> temperature_for(double energy, double guess_K);
  // The temperature after an isentropic compression by this ratio: of the pressures for the
  // enthalpy, and of the densities for the internal energy.
  [[nodiscard]] double after_compression(double ratio, double temperature_K);

 private:
  struct Value {
    double energy = 0;
    double heat_capacity = 0;
    double entropy = 0;  // the part that depends on T
  };
  void mix_fits(double temperature_K);
  [[nodiscard]] Value evaluate(double temperature_K);
  [[nodiscard]] std::optional<double> search_from(double temperature_K, double energy);

  const ThermoTable& table_;
  std::span<const double> amounts_;
  double work_;  // (h - u) / RT, or zero for the enthalpy
  // The sum of the species' fits, which holds for above_K_ < T <= up_to_K_.
  ThermoFit mixed_{};
  double above_K_ = 0;
  double up_to_K_ = 0;
};

}  // namespace kindling
