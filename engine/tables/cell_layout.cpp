#include "tables/cell_layout.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "mechanism/formula_inputs.hpp"
#include "tables/csv_writer.hpp"
#include "text/strings.hpp"

namespace kindling {

std::string species_column(const MechanismData& mechanism, std::size_t species,
                           std::string_view prefix) {
  const std::string& name = mechanism.species[species].name;
  if (!prefix.empty()) return std::string(prefix) + name;
  const bool is_state = mechanism.has_thermodynamics && (name == "T" || name == "P");
  return is_state || name == "t" || name == "dt" || name == "status" ? "[" + name + "]" : name;
}

std::string input_column(const CellField& field, const MechanismData& mechanism, std::size_t item) {
  if (field.items == Items::one) return field.column;
  return fmt::format(
      "{}({})", field.column,
      field.items == Items::per_species ? mechanism.species[item].name : std::to_string(item + 1));
}

std::vector<double> molecular_weights(const MechanismData& mechanism) {
  std::vector<double> weights(mechanism.species.size());
  std::ranges::transform(mechanism.species, weights.begin(), &Species::weight_kg_kmol);
  return weights;
}

ColumnCatalogue::ColumnCatalogue(const MechanismData& mechanism, const TableOptions& options)
    : mechanism_(mechanism), options_(options) {
  const CellLayout slots{.species_count = mechanism.species.size()};
  if (mechanism.has_thermodynamics) {
    add_state("T", "temperature", "K", slots.temperature_slot());
    add_state("P", "pressure", "Pa", slots.pressure_slot());
  }
  add_state("dt", "time step", "s", slots.dt_slot());
  if (!options.own_column.empty()) add({options.own_column, Role::state, slots.own_slot()});
  add({"status", Role::status});
  for (std::size_t i = 0; i < mechanism.species.size(); ++i) {
    add({species_column(mechanism, i), Role::species, i});
  }
  for (std::size_t i = 0; i < mechanism.formulas.parameters.size(); ++i) {
    for (const std::string& alias : mechanism.formulas.parameters[i].aliases)
      by_key_[parameter_key(alias)].push_back(entries_.size());
    add({mechanism.formulas.parameters[i].name, Role::parameter, i});
  }
  for (const std::string& name : mechanism.unused_species) add({name, Role::unused});
  add({"TEMP", Role::unused});
  for (const char* name : {"fuel", "oxidizer", "phi"}) {
    if (mechanism.has_thermodynamics && similar(name).empty() && !is_kept(name))
      add({name, Role::mixture});
  }
  for_each_number_field([&](auto /*member*/, const CellField& field) {
    // A user's own column, such as a date, may have an input's name.
    if (field.column != nullptr && is_kept(field.column) && field.items == Items::one) return;
    for (std::size_t k = 0; field.column != nullptr && k < item_count(field, mechanism); ++k) {
      add({input_column(field, mechanism, k), Role::input, k, field});
    }
  });
}

void ColumnCatalogue::add(Entry entry) {
  std::vector<std::size_t>& namesakes = by_key_[parameter_key(entry.name)];
  if (entry.role == Role::unused && !namesakes.empty()) return;
  // A name in the rates must not take a column away from a species, however either is spelt.
  if (entry.role != Role::parameter || namesakes.empty()) {
    by_name_.emplace(entry.name, entries_.size());
  }
  namesakes.push_back(entries_.size());
  entries_.push_back(std::move(entry));
}

// Also as "Temperature (K)", "T [K]", "T/K" and "T_K", but in no other unit.
void ColumnCatalogue::add_state(const std::string& name, std::string_view word,
                                std::string_view unit, std::size_t slot) {
  by_key_[parameter_key(word)].push_back(entries_.size());
  for (const std::string_view stem : {std::string_view(name), word}) {
    for (const std::string_view marks : {"()", "[]", "/ ", "_ "}) {
      const std::string alias = fmt::format("{}{}{}{}", stem, marks[0], unit, marks[1]);
      by_key_[parameter_key(alias)].push_back(entries_.size());
    }
  }
  add({name, Role::state, slot});
}

std::optional<std::size_t> ColumnCatalogue::exact(std::string_view name) const {
  const auto found = by_name_.find(std::string(name));
  return found == by_name_.end() ? std::nullopt : std::optional(found->second);
}

std::span<const std::size_t> ColumnCatalogue::similar(std::string_view name) const {
  const auto found = by_key_.find(parameter_key(name));
  return found == by_key_.end() ? std::span<const std::size_t>() : found->second;
}

std::string ColumnCatalogue::near_name(std::string_view name) const {
  NearName near(name);
  for (const Entry& entry : entries_) near.consider(entry.name);
  return near.suggestion();
}

// A flame's profile has three columns that only say where a cell is.
bool ColumnCatalogue::is_kept(std::string_view name) const {
  if ((name == "flame" || name == "x" || name == "velocity") && similar(name).empty()) return true;
  return std::any_of(options_.keep.begin(), options_.keep.end(),
                     [&](const std::string& kept) { return equals_ignoring_case(kept, name); });
}

// X_OH and Y_OH are OH, and source(Y_OH) is source(OH), unless the mechanism has such names.
std::pair<std::string, std::string_view> ColumnCatalogue::unprefixed(std::string_view name) const {
  if (mechanism_.has_thermodynamics && similar(name).empty() && !is_kept(name)) {
    if (name.starts_with("source(Y_")) return {"source(" + std::string(name.substr(9)), ""};
    for (const std::string_view prefix : {"X_", "Y_"}) {
      if (!name.starts_with(prefix)) continue;
      const std::string bare(name.substr(2));
      if (exact("[" + bare + "]")) return {"[" + bare + "]", prefix};
      const auto found = similar(bare);
      if (!found.empty() && entries_[found.front()].role == Role::species) return {bare, prefix};
    }
  }
  return {std::string(name), ""};
}

bool ColumnCatalogue::knows(std::string_view name) const {
  name = without_formula_guard(name);
  return !similar(unprefixed(name).first).empty() || is_kept(name);
}

}  // namespace kindling
