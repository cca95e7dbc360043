// How a host's species order, basis and units relate to the mechanism's.
#pragma once

#include <kindling/mechanism.hpp>
#include <kindling/options.hpp>

#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

#include "host/cell_fields.hpp"

namespace kindling {

// A host's values are per "portion" of gas: a kilogram with mass fractions, or else a cubic metre.
// In a KPP model every factor is one.
struct HostLayout {
  struct Species {
    std::size_t item = 0;  // in the host's tables
    bool has_item = true;
    bool is_quasi_steady = false;
    double kg_per_value = 1;
    double kmol_per_kg = 1;
    double value_per_kmol = 1;

    template <class T>
    [[nodiscard]] double read(const Table<T>& table, std::size_t cell) const {
      return is_quasi_steady ? 0 : table(cell, item);
    }
    void write(const Table<double>& table, std::size_t cell, double value) const {
      if (has_item) table(cell, item) = value;
    }
  };

  // Throws an Error for a species list, weights or units that cannot be used.
  HostLayout(const Mechanism& mechanism, const Options& options,
             std::vector<std::size_t> quasi_steady);

  // One of the host's values per item, such as tolerances, in the mechanism's order. A species
  // without an item has `otherwise`.
  [[nodiscard]] std::vector<double> by_species(const std::vector<double>& items, const char* name,
                                               double otherwise) const;

  // What turns the host's value of an input's item into SI, per kilogram if `mass_kg` is that of a
  // portion. A species' source comes out as a mass.
  [[nodiscard]] double to_si(const CellField& field, std::size_t item, double mass_kg) const {
    if (field.unit == CellField::species) return species[item].kg_per_value / mass_kg;
    if (field.unit == CellField::energy) return energy_J / mass_kg;
    return std::pow(units.mass_kg, field.mass_power) * std::pow(units.length_m, field.length_power);
  }
  // If not, the cells give the pressure.
  [[nodiscard]] bool gives_density(const Cells& cells) const { return per_volume || cells.density; }
  [[nodiscard]] std::size_t sensitivity_count(std::size_t reactions) const {
    return reactions + 2 + item_count;
  }
  // Where the host's table has the item that is k-th in the mechanism's order.
  [[nodiscard]] std::optional<std::size_t> item_of(const CellField& field, std::size_t k) const {
    if (field.items == Items::per_species)
      return species[k].has_item ? std::optional(species[k].item) : std::nullopt;
    if (field.items != Items::per_exchange) return k;
    const auto item = item_of({.items = Items::per_species}, k % species.size());
    return item ? std::optional(k / species.size() * item_count + *item) : item;
  }

  std::vector<Species> species;
  std::vector<std::size_t> quasi_steady;
  std::size_t item_count = 0;
  bool per_volume = false;
  // The host's units in SI.
  Units units;
  double pressure_Pa = 1;
  double density_kg_m3 = 1;
  double concentration_kmol_m3 = 1;
  double energy_J = 1;  // per portion
};

}  // namespace kindling
