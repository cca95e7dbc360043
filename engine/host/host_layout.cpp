#include "host/host_layout.hpp"

#include <fmt/format.h>
#include <kindling/error.hpp>

#include <numeric>
#include <optional>

#include "bdf/demands.hpp"

namespace kindling {
namespace {

std::vector<std::size_t> find_items(const Mechanism& mechanism,
                                    const std::vector<std::string>& names) {
  std::vector<std::size_t> items(mechanism.species_count(), names.size());
  if (names.empty()) {
    std::iota(items.begin(), items.end(), std::size_t{0});
    return items;
  }
  for (std::size_t item = 0; item < names.size(); ++item) {
    if (names[item].empty()) continue;
    const std::optional<std::size_t> species = mechanism.species_index(names[item]);
    if (!species) throw Error(fmt::format("the mechanism has no species '{}'", names[item]));
    if (items[*species] != names.size()) {
      throw Error(fmt::format("the species list names '{}' twice", names[item]));
    }
    items[*species] = item;
  }
  return items;
}

}  // namespace

HostLayout::HostLayout(const Mechanism& mechanism, const Options& options,
                       std::vector<std::size_t> steady)
    : quasi_steady(std::move(steady)),
      item_count(options.species.empty() ? mechanism.species_count() : options.species.size()) {
  for (const std::size_t item : find_items(mechanism, options.species))
    species.push_back({item, item < item_count});
  for (const std::size_t i : quasi_steady) species[i].is_quasi_steady = true;
  for (std::size_t i = 0; i < species.size(); ++i) {
    if (species[i].has_item || species[i].is_quasi_steady) continue;
    throw Error(fmt::format("the species list lacks '{}'", mechanism.species_name(i)));
  }
  if (!mechanism.has_thermodynamics()) {
    if (options.molecular_weights.empty() && options.min_temperature_K <= 0) return;
    throw Error("molecular_weights and min_temperature_K cannot be used with a KPP model");
  }

  const double length = require_positive(options.units.length_m, "units");
  const double mass = require_positive(options.units.mass_kg, "units");
  const double amount = require_positive(options.units.amount_kmol, "units");
  per_volume = options.basis != Basis::mass_fractions;
  units = options.units;
  pressure_Pa = mass / length;
  density_kg_m3 = mass / (length * length * length);
  concentration_kmol_m3 = amount / (length * length * length);
  energy_J = per_volume ? pressure_Pa : length * length;

  const std::vector<double> own = by_species(options.molecular_weights, "molecular_weights", 0);
  for (std::size_t i = 0; i < species.size(); ++i) {
    const double weight =
        own.empty() || own[i] == 0 ? mechanism.molecular_weight(i) : own[i] * (mass / amount);
    Species& s = species[i];
    if (options.basis == Basis::partial_densities) s.kg_per_value = density_kg_m3;
    if (options.basis == Basis::concentrations) s.kg_per_value = concentration_kmol_m3 * weight;
    s.kmol_per_kg = 1 / weight;
    s.value_per_kmol = weight / s.kg_per_value;
  }
}

std::vector<double> HostLayout::by_species(const std::vector<double>& items, const char* name,
                                           double otherwise) const {
  if (items.empty()) return {};
  if (items.size() != item_count) {
    throw Error(fmt::format("{} needs {} values, not {}", name, item_count, items.size()));
  }
  std::vector<double> values(species.size());
  for (std::size_t i = 0; i < values.size(); ++i)
    values[i] = species[i].has_item ? require_positive(items[species[i].item], name) : otherwise;
  return values;
}

}  // namespace kindling
