#include "tables/cell_layout.hpp"

#include <fmt/format.h>
#include <kindling/error.hpp>

#include <algorithm>

#include "mechanism/formula_inputs.hpp"
#include "tables/csv_writer.hpp"
#include "text/strings.hpp"

namespace kindling {
namespace {

using Kind = TableColumn::Kind;

constexpr std::size_t longest_shown_name = 60;
constexpr std::size_t most_listed_names = 12;

std::string quoted_list(const std::vector<std::string>& names) {
  std::string list;
  for (std::size_t i = 0; i < std::min(names.size(), most_listed_names); ++i) {
    list += fmt::format("{}'{}'", i > 0 ? ", " : "", printable(names[i], longest_shown_name));
  }
  if (names.size() <= most_listed_names) return list;
  return fmt::format("{} and {} more", list, names.size() - most_listed_names);
}

}  // namespace

std::string species_column(const MechanismData& mechanism, std::size_t species) {
  const std::string& name = mechanism.species[species].name;
  const bool is_state = mechanism.kind == MechanismKind::gas && (name == "T" || name == "P");
  return is_state || name == "t" || name == "dt" || name == "status" ? "[" + name + "]" : name;
}

std::size_t column_count(const CellField& field, const MechanismData& mechanism) {
  if (field.items == CellField::one) return 1;
  return field.items == CellField::per_species ? mechanism.species.size()
                                               : mechanism.reactions.size();
}

std::string input_column(const CellField& field, const MechanismData& mechanism, std::size_t item) {
  if (field.items == CellField::one) return field.column;
  return fmt::format("{}({})", field.column,
                     field.items == CellField::per_species ? mechanism.species[item].name
                                                           : std::to_string(item + 1));
}

std::vector<double> molecular_weights(const MechanismData& mechanism) {
  std::vector<double> weights(mechanism.species.size());
  std::ranges::transform(mechanism.species, weights.begin(), &Species::weight_kg_kmol);
  return weights;
}

ColumnCatalogue::ColumnCatalogue(const MechanismData& mechanism, const TableOptions& options)
    : mechanism_(mechanism), options_(options) {
  const CellLayout slots{.species_count = mechanism.species.size()};
  if (mechanism.kind == MechanismKind::gas) {
    add_state("T", "temperature", "K", slots.temperature_slot());
    add_state("P", "pressure", "Pa", slots.pressure_slot());
  }
  add_state("dt", "time step", "s", slots.dt_slot());
  add({"status", Role::status});
  for (std::size_t i = 0; i < mechanism.species.size(); ++i) {
    add({species_column(mechanism, i), Role::species, i});
  }
  for (std::size_t i = 0; i < mechanism.formulas.parameters.size(); ++i) {
    add({mechanism.formulas.parameters[i].name, Role::parameter, i});
  }
  for (const std::string& name : mechanism.unused_species) add({name, Role::unused});
  add({"TEMP", Role::unused});
  for_each_number_field([&](auto /*member*/, const CellField& field) {
    for (std::size_t k = 0; field.column != nullptr && k < column_count(field, mechanism); ++k) {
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

bool ColumnCatalogue::is_kept(std::string_view name) const {
  return std::any_of(options_.keep.begin(), options_.keep.end(),
                     [&](const std::string& kept) { return equals_ignoring_case(kept, name); });
}

bool ColumnCatalogue::knows(std::string_view name) const {
  name = without_formula_guard(name);
  return !similar(name).empty() || is_kept(name);
}

// Builds one layout, giving each entry of the catalogue at most one column.
class ColumnCatalogue::Binder {
 public:
  Binder(const ColumnCatalogue& catalogue, const std::string& place)
      : catalogue_(catalogue),
        mechanism_(catalogue.mechanism_),
        place_(place),
        column_of_(catalogue.entries_.size()) {
    layout_.species_count = mechanism_.species.size();
    layout_.is_gas = mechanism_.kind == MechanismKind::gas;
    layout_.defaults.resize(layout_.dt_slot() + 1);
  }

  // Exact names choose first, so that "t" cannot take the temperature from "T".
  void bind_header(std::span<const std::string> header) {
    std::vector<std::size_t> inexact;
    for (const std::string& name : header) {
      const std::size_t column = add_column(without_formula_guard(name));
      const auto entry = catalogue_.exact(layout_.columns[column].name);
      entry && !column_of_[*entry] ? bind(*entry, column) : inexact.push_back(column);
    }
    std::vector<std::string> unknown;
    for (const std::size_t column : inexact) {
      if (!bind_inexact(column)) unknown.push_back(layout_.columns[column].name);
    }
    if (unknown.empty()) return;
    refuse(fmt::format("unknown column{} {}: the mechanism has no such name, and --keep NAME {}{}",
                       unknown.size() > 1 ? "s" : "", quoted_list(unknown),
                       "passes a column through", near_name(unknown.front())));
  }

  void bind_setting(const Setting& setting) {
    const auto exact = catalogue_.exact(setting.name);
    const auto similar = catalogue_.similar(setting.name);
    if (!exact) require_one_species(setting.name);
    if (similar.empty() || catalogue_.entries_[similar.front()].role == Role::status) {
      throw Error(fmt::format("--set: the mechanism has no '{}'{}",
                              printable(setting.name, longest_shown_name),
                              near_name(setting.name)));
    }
    const std::size_t entry = exact.value_or(similar.front());
    if (!column_of_[entry]) bind(entry, add_column(setting.name));
    layout_.settings.push_back({layout_.columns[*column_of_[entry]].slot, setting.value});
  }

  CellLayout finish() {
    share_species_with_rates();
    std::vector<std::string> missing;
    std::optional<std::size_t> status;
    for (std::size_t i = 0; i < column_of_.size(); ++i) {
      const Entry& entry = catalogue_.entries_[i];
      if (column_of_[i]) continue;
      if (entry.role == Role::status) status = i;
      if (entry.role == Role::species) bind(i, add_column(entry.name));
      if (!give_default(entry)) missing.push_back(entry.name);
    }
    if (!missing.empty()) {
      refuse(fmt::format("no value for {}{}; give each a column, or --set NAME=VALUE",
                         layout_.is_gas ? "" : "the fixed species ", quoted_list(missing)));
    }
    if (status) bind(*status, add_column("status"));
    return std::move(layout_);
  }

 private:
  std::size_t add_column(std::string_view name) {
    layout_.columns.push_back({std::string(name)});
    return layout_.columns.size() - 1;
  }

  void bind(std::size_t index, std::size_t column_index) {
    const Entry& entry = catalogue_.entries_[index];
    TableColumn& column = layout_.columns[column_index];
    column_of_[index] = column_index;
    column.slot = make_slot(entry);
    if (entry.role != Role::parameter && entry.role != Role::unused) column.name = entry.name;
    if (entry.role == Role::status) column.kind = Kind::status;
    if (entry.role == Role::parameter) supply(entry, column.slot);
    if (entry.role == Role::state && entry.index == layout_.dt_slot()) layout_.has_dt = true;
  }

  std::size_t make_slot(const Entry& entry) {
    const auto append = [&](std::size_t slots) {
      layout_.defaults.resize(layout_.width() + slots);
      return layout_.width() - slots;
    };
    if (entry.role == Role::parameter || entry.role == Role::unused) return append(1);
    if (entry.role != Role::input) return entry.index;
    if (entry.field.items == CellField::per_multiplier) {
      layout_.multiplied_reactions.push_back(entry.index);
      return layout_.multiplier_slots.emplace_back(append(1));
    }
    const auto [first, is_new] =
        layout_.input_slots.try_emplace(entry.field.column, layout_.width());
    if (is_new) append(column_count(entry.field, mechanism_));
    return first->second + entry.index;
  }

  void supply(const Entry& parameter, std::size_t slot) {
    layout_.parameters.push_back({parameter.name, Kind::number, slot});
  }

  bool bind_inexact(std::size_t index) {
    TableColumn& column = layout_.columns[index];
    // pandas and R write their row labels in a first column without a name.
    if (column.name.empty() ? index == 0 : catalogue_.is_kept(column.name)) {
      column.kind = Kind::text;
      column.slot = layout_.text_count++;
      return true;
    }
    if (column.name.empty()) {
      column.kind = Kind::unnamed;
      return true;
    }
    const auto entries = catalogue_.similar(column.name);
    if (entries.empty()) return false;
    if (!catalogue_.exact(column.name)) require_one_species(column.name);
    const auto free = std::find_if(entries.begin(), entries.end(), [&](std::size_t entry) {
      const bool is_other_species = entry != entries.front() && is_species(entry);
      return !column_of_[entry] && !is_other_species;
    });
    if (free == entries.end()) refuse_double(index, entries.front());
    bind(*free, index);
    return true;
  }

  [[nodiscard]] bool is_species(std::size_t entry) const {
    return catalogue_.entries_[entry].role == Role::species;
  }

  void require_one_species(const std::string& name) const {
    std::vector<std::string> candidates;
    for (const std::size_t entry : catalogue_.similar(name)) {
      if (is_species(entry)) candidates.push_back(catalogue_.entries_[entry].name);
    }
    if (candidates.size() < 2) return;
    refuse(fmt::format("'{}' could be any of {}; spell it exactly", name, quoted_list(candidates)));
  }

  [[noreturn]] void refuse_double(std::size_t column, std::size_t entry) const {
    const std::string& name = layout_.columns[column].name;
    const std::string& meaning = catalogue_.entries_[entry].name;
    const std::string advice = catalogue_.exact("[" + meaning + "]")
                                   ? fmt::format("call the species [{}]", meaning)
                                   : fmt::format("remove it, or pass it through: --keep {}", name);
    refuse(fmt::format("column {}, '{}', is a second column for {}; {}", column + 1, name, meaning,
                       advice));
  }

  // Where the rates use a species' name, such as O2, as a variable, one column serves for both.
  void share_species_with_rates() {
    for (std::size_t i = 0; i < column_of_.size(); ++i) {
      const Entry& entry = catalogue_.entries_[i];
      if (entry.role != Role::parameter || column_of_[i]) continue;
      const Parameter& parameter = mechanism_.formulas.parameters[entry.index];
      const std::size_t namesake = catalogue_.similar(entry.name).front();
      if (!parameter.definition && !parameter.initial_value && column_of_[namesake] &&
          catalogue_.entries_[namesake].role != Role::status) {
        supply(entry, catalogue_.entries_[namesake].index);
      }
    }
  }

  // For an entry without a column. False if it cannot do without one.
  bool give_default(const Entry& entry) {
    if (entry.role == Role::state) return entry.index == layout_.dt_slot();
    if (entry.role != Role::species || !mechanism_.species[entry.index].fixed) return true;
    const std::optional<double> value = mechanism_.species[entry.index].initial_concentration;
    layout_.defaults[entry.index] = value.value_or(0);
    return value.has_value();
  }

  [[nodiscard]] std::string near_name(std::string_view name) const {
    NearName near(name);
    for (const Entry& entry : catalogue_.entries_) near.consider(entry.name);
    return near.suggestion();
  }

  [[noreturn]] void refuse(std::string_view cause) const {
    throw Error(fmt::format("{}: {}", place_, cause));
  }

  const ColumnCatalogue& catalogue_;
  const MechanismData& mechanism_;
  const std::string& place_;
  std::vector<std::optional<std::size_t>> column_of_;  // per entry
  CellLayout layout_;
};

CellLayout ColumnCatalogue::lay_out(std::span<const std::string> header,
                                    const std::string& place) const {
  Binder binder(*this, place);
  binder.bind_header(header);
  for (const Setting& setting : options_.settings) binder.bind_setting(setting);
  CellLayout layout = binder.finish();
  if (options_.mole_fractions) {
    if (!layout.is_gas) throw Error("--mole-fractions: a KPP model has only concentrations");
    layout.weights_kg_kmol = molecular_weights(mechanism_);
  }
  return layout;
}

}  // namespace kindling
