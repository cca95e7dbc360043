// The units of a Cantera YAML file, whether set by `units` mappings or written after a value.
#pragma once

#include <optional>

#include "formats/gas/rate_units.hpp"
#include "formats/yaml/document.hpp"

namespace kindling::yaml {

class Units {
 public:
  // These units, changed by the mapping's own `units` entry if it has one.
  [[nodiscard]] Units within(const Node& map) const;

  [[nodiscard]] double temperature_K(const Node& value) const;
  [[nodiscard]] double pressure_Pa(const Node& value) const;
  [[nodiscard]] double enthalpy_J_kmol(const Node& value) const;
  [[nodiscard]] double entropy_J_kmol_K(const Node& value) const;
  [[nodiscard]] double activation_temperature_K(const Node& value) const;
  [[nodiscard]] double pre_exponential_si(const Node& value, double order) const;
  [[nodiscard]] gas::RateUnits rate_units() const;

 private:
  // The size of each unit.
  double length_m_ = 1;
  double time_s_ = 1;
  double quantity_kmol_ = 1;
  double pressure_Pa_ = 1;
  double energy_J_ = 1;
  std::optional<double> activation_K_;  // energy per quantity, unless it is set
};

// One entry of a list of species or reactions, with the units that hold inside it.
struct Item {
  const Node* node = nullptr;
  Units units;
};

}  // namespace kindling::yaml
