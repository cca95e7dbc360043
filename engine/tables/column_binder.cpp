// Gives each column of a table's header its meaning, and refuses what could be misread.
#include <fmt/format.h>
#include <kindling/error.hpp>

#include <algorithm>
#include <cmath>

#include "mechanism/formula_inputs.hpp"
#include "tables/cell_layout.hpp"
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

// Builds one layout, giving each entry of the catalogue at most one column.
class ColumnCatalogue::Binder {
 public:
  Binder(const ColumnCatalogue& catalogue, const std::string& place)
      : catalogue_(catalogue),
        mechanism_(catalogue.mechanism_),
        place_(place),
        column_of_(catalogue.entries_.size()) {
    layout_.species_count = mechanism_.species.size();
    layout_.is_gas = mechanism_.has_thermodynamics;
    layout_.defaults.resize(layout_.own_slot() + (catalogue.options_.own_column.empty() ? 0 : 1));
    layout_.weights_kg_kmol = molecular_weights(mechanism_);
    layout_.massless = catalogue.options_.massless;
    layout_.formulas = &mechanism_.formulas;
    layout_.parameter_slots.resize(mechanism_.formulas.parameters.size());
    if (catalogue.options_.mole_fractions) layout_.species_prefix = "X_";
  }

  // Exact names choose first, so that "t" cannot take the temperature from "T".
  void bind_header(std::span<const std::string> header) {
    std::vector<bool> prefixed;
    for (const std::string& name : header) {
      const auto [bare, prefix] = catalogue_.unprefixed(without_formula_guard(name));
      add_column(bare);
      prefixed.push_back(!prefix.empty());
      if (prefix.empty()) continue;
      if (!layout_.species_prefix.empty() && prefix != layout_.species_prefix) {
        refuse(fmt::format(
            "'{}' is a {} fraction, unlike the table's other species or --mole-fractions", name,
            prefix == "X_" ? "mole" : "mass"));
      }
      layout_.species_prefix = prefix;
    }
    const bool has_prefixes = std::ranges::count(prefixed, true) > 0;
    std::vector<std::size_t> inexact;
    for (std::size_t column = 0; column < header.size(); ++column) {
      if (has_prefixes && !prefixed[column] && bind_beside_prefixes(column)) continue;
      const auto entry = catalogue_.exact(layout_.columns[column].name);
      entry && !column_of_[*entry] ? bind(*entry, column) : inexact.push_back(column);
      has_exact_species_ |= entry && is_species(*entry) && !has_prefixes;
    }
    std::vector<std::string> unknown;
    for (const std::size_t column : inexact) {
      if (!bind_inexact(column)) unknown.push_back(layout_.columns[column].name);
    }
    if (unknown.empty()) return check_header();
    refuse(fmt::format("unknown column{} {}: the mechanism has no such name, and --keep NAME {}{}",
                       unknown.size() > 1 ? "s" : "", quoted_list(unknown),
                       "passes a column through", catalogue_.near_name(unknown.front())));
  }

  void bind_setting(const Setting& setting) {
    const auto [name, prefix] = catalogue_.unprefixed(setting.name);
    const auto exact = catalogue_.exact(name);
    const auto similar = catalogue_.similar(name);
    if (!exact) require_one_species(name);
    if (similar.empty() && bind_whole_array(setting)) return;
    if (similar.empty() || catalogue_.entries_[similar.front()].role == Role::status) {
      throw Error(fmt::format("--set: the mechanism has no '{}'{}",
                              printable(name, longest_shown_name), catalogue_.near_name(name)));
    }
    bind_setting(setting, prefix, exact.value_or(similar.front()), name);
  }

  void bind_setting(const Setting& setting, std::string_view prefix, std::size_t entry,
                    std::string_view name) {
    if (const char* reason = objection(setting, prefix, catalogue_.entries_[entry])) {
      throw Error(fmt::format("--set {}: {}", setting.name, reason));
    }
    if (!column_of_[entry]) bind(entry, add_column(name));
    layout_.settings.push_back({layout_.columns[*column_of_[entry]].slot, setting.value});
    if (setting.is_mixing_ratio && !layout_.is_gas)
      shares_of_air_.push_back(layout_.settings.size() - 1);
  }

  CellLayout finish() {
    layout_.own_columns = layout_.columns.size();
    check_mixture();
    share_species_with_rates();
    std::vector<std::string> missing;
    std::optional<std::size_t> status;
    for (std::size_t i = 0; i < column_of_.size(); ++i) {
      const Entry& entry = catalogue_.entries_[i];
      if (column_of_[i]) continue;
      if (entry.role == Role::status) status = i;
      if (entry.field.items == Items::per_multiplier &&
          is_forced(Input::rate_multiplier, entry.index))
        make_slot(entry);
      if (entry.role == Role::species) bind(i, add_column(entry.name));
      if (!give_default(entry)) missing.push_back(entry.name);
    }
    if (!missing.empty()) {
      refuse(fmt::format("no value for {}{}; give each a column, or --set NAME=VALUE",
                         layout_.is_gas ? "" : "the species ", quoted_list(missing)));
    }
    if (!shares_of_air_.empty()) refer_to_air();
    if (status) bind(*status, add_column("status"));
    spell_prefixes();
    return std::move(layout_);
  }

 private:
  // An array's name stands for those of its elements that have no value yet. False if it has none.
  bool bind_whole_array(const Setting& setting) {
    const std::string start = parameter_key(setting.name) + "(";
    if (start == "K(") return false;  // more likely a slip than one value for every equation
    bool is_array = false;
    for (std::size_t i = 0; i < column_of_.size(); ++i) {
      const Entry& entry = catalogue_.entries_[i];
      if (entry.role != Role::parameter || !parameter_key(entry.name).starts_with(start)) continue;
      if (!column_of_[i]) bind_setting(setting, "", i, entry.name);
      is_array = true;
    }
    return is_array;
  }

  std::size_t add_column(std::string_view name) {
    layout_.columns.push_back({std::string(name)});
    return layout_.columns.size() - 1;
  }

  // Beside Y_OH, a bare name is no species. Cantera calls the density D.
  bool bind_beside_prefixes(std::size_t index) {
    TableColumn& column = layout_.columns[index];
    if (catalogue_.is_kept(column.name)) return keep(column);
    if (column.name == "D" || column.name == "density") {
      column.slot = layout_.density_slot.emplace(append(1));
      return true;
    }
    const auto entries = catalogue_.similar(column.name);
    if (entries.empty() || !is_species(entries.front())) return false;
    refuse(fmt::format("'{0}' lacks the {1} of the other species; add that, or give --keep {0}",
                       column.name, layout_.species_prefix));
  }

  void check_header() {
    const std::size_t pressure = catalogue_.exact("P").value_or(0);
    if (layout_.density_slot && column_of_[pressure])
      refuse("the table has both P and a density; pass one through with --keep");
    for (const std::string& name : catalogue_.options_.keep) {
      const auto is_it = [&](const TableColumn& column) {
        return column.kind == Kind::text && equals_ignoring_case(column.name, name);
      };
      if (name == "status" || std::ranges::any_of(layout_.columns, is_it)) continue;
      refuse(fmt::format("--keep {}: {}", name,
                         catalogue_.exact(name) ? "the mechanism uses this name; rename the column"
                                                : "there is no such column"));
    }
    for (std::size_t i = 0; i < column_of_.size(); ++i) {
      if (column_of_[i] && is_species(i) && !mechanism_.species[catalogue_.entries_[i].index].fixed)
        return;
    }
    starts_from_model_ = true;
  }

  void check_mixture() {
    const TableOptions& options = catalogue_.options_;
    layout_.is_premixed = layout_.fuel || !options.fuel.empty();
    if (layout_.fuel && !options.fuel.empty())
      refuse("the table has a fuel column, so --fuel has no use");
    if (layout_.oxidizer && !options.oxidizer.empty())
      refuse("the table has an oxidizer column, so --oxidizer has no use");
    if (layout_.is_premixed && !layout_.equivalence_ratio)
      refuse("a fuel needs its phi; give that a column, or --set phi=VALUE");
    if (!layout_.is_premixed &&
        (layout_.oxidizer || layout_.equivalence_ratio || !options.oxidizer.empty()))
      refuse("phi and oxidizer need a fuel; give one, or pass the column through with --keep");
  }

  // Why the setting would be misread or have no effect, or null.
  [[nodiscard]] const char* objection(const Setting& setting, std::string_view prefix,
                                      const Entry& entry) const {
    const TableOptions::Use use = catalogue_.options_.use;
    const bool is_dt = entry.role == Role::state && entry.index == layout_.dt_slot();
    const bool is_for_step = entry.role == Role::input && entry.field.role == CellField::step_input;
    if ((is_dt && use != TableOptions::step) || (is_for_step && use == TableOptions::instant))
      return "this command has no use for it";
    if (entry.role == Role::mixture && entry.name != "phi") return "it is not a number";
    if (entry.role == Role::unused && layout_.is_gas) return "a gas has its temperature in T";
    if (entry.name == "P" && layout_.density_slot) return "the table's density gives the pressure";
    if (!prefix.empty() && (prefix == "X_") != layout_.in_moles())
      return "the table has the other kind of fraction";
    if (!setting.is_mixing_ratio) return nullptr;
    if (entry.role != Role::species && entry.role != Role::parameter &&
        entry.field.signal != Input::background)
      return "only an amount can be in ppm, ppb or ppt";
    return layout_.is_gas && !layout_.in_moles()
               ? "ppm, ppb and ppt count moles, so give --mole-fractions"
               : nullptr;
  }

  // The air is the model's M or AIR, or else 1e6 CFACTOR if that is air in molecules/cm3.
  void refer_to_air() {
    std::optional<std::size_t> slot;
    double air = 1e6 * mechanism_.cfactor;
    bool is_known = air > 1e19 && air < 3e19;
    for (const char* name : {"AIR", "M"}) {
      for (const std::size_t entry : catalogue_.similar(name)) {
        const Entry& found = catalogue_.entries_[entry];
        if (column_of_[entry]) slot = layout_.columns[*column_of_[entry]].slot;
        if (found.role != Role::parameter) continue;
        const Parameter& parameter = mechanism_.formulas.parameters[found.index];
        is_known = parameter.initial_value && !parameter.definition;
        air = parameter.initial_value.value_or(0);
      }
    }
    if (!slot && !is_known)
      throw Error("--set: ppm, ppb and ppt need the concentration of air, as M or AIR");
    for (const std::size_t k : shares_of_air_) {
      if (layout_.settings[k].slot == slot)
        throw Error("--set: the air cannot be a share of itself");
      layout_.settings[k].air_slot = slot;
      if (!slot) layout_.settings[k].value *= air;
    }
  }

  // Sources are in mass fractions whatever the species are in, and the header says so.
  void spell_prefixes() {
    for (std::size_t i = 0; i < column_of_.size() && !layout_.species_prefix.empty(); ++i) {
      if (!column_of_[i]) continue;
      const Entry& entry = catalogue_.entries_[i];
      std::string& name = layout_.columns[*column_of_[i]].name;
      if (entry.role == Role::species)
        name = species_column(mechanism_, entry.index, layout_.species_prefix);
      if (entry.field.unit == CellField::species) name.insert(name.find('(') + 1, "Y_");
    }
  }

  bool keep(TableColumn& column) {
    column.kind = Kind::text;
    column.slot = layout_.text_count++;
    return true;
  }

  std::size_t append(std::size_t slots, double value = 0) {
    layout_.defaults.resize(layout_.width() + slots, value);
    return layout_.width() - slots;
  }

  void bind(std::size_t index, std::size_t column_index) {
    const Entry& entry = catalogue_.entries_[index];
    TableColumn& column = layout_.columns[column_index];
    column_of_[index] = column_index;
    column.slot = make_slot(entry);
    if (entry.role != Role::parameter && entry.role != Role::unused) column.name = entry.name;
    if (entry.role == Role::mixture) {
      (entry.name == "phi"    ? layout_.equivalence_ratio
       : entry.name == "fuel" ? layout_.fuel
                              : layout_.oxidizer) = column_index;
      if (entry.name != "phi") keep(column);
    }
    if (entry.role == Role::status) column.kind = Kind::status;
    if (entry.role == Role::parameter) supply(entry, column.slot);
    if (entry.role == Role::state && entry.index == layout_.dt_slot()) layout_.has_dt = true;
  }

  std::size_t make_slot(const Entry& entry) {
    if (entry.role == Role::parameter || entry.role == Role::unused || entry.role == Role::mixture)
      return append(1);
    if (entry.role != Role::input) return entry.index;
    if (entry.field.items == Items::per_multiplier) {
      layout_.multiplied_reactions.push_back(entry.index);
      return layout_.multiplier_slots.emplace_back(append(1, 1));
    }
    const auto [first, is_new] =
        layout_.input_slots.try_emplace(entry.field.column, layout_.width());
    if (is_new) append(item_count(entry.field, mechanism_), entry.field.if_absent);
    return first->second + entry.index;
  }

  void supply(const Entry& parameter, std::size_t slot) {
    layout_.parameters.push_back({parameter.name, Kind::number, slot});
    layout_.parameter_slots[parameter.index] = slot;
  }

  bool bind_inexact(std::size_t index) {
    TableColumn& column = layout_.columns[index];
    // pandas and R write their row labels in a first column without a name.
    if (column.name.empty() ? index == 0 : catalogue_.is_kept(column.name)) return keep(column);
    if (column.name.empty()) {
      column.kind = Kind::unnamed;
      return true;
    }
    const auto entries = catalogue_.similar(column.name);
    if (entries.empty()) return false;
    if (!catalogue_.exact(column.name)) require_one_species(column.name);
    if (is_species(entries.front()) && !catalogue_.exact(column.name))
      refuse_host_variable(column.name, entries.front());
    const auto free = std::find_if(entries.begin(), entries.end(), [&](std::size_t entry) {
      const bool is_other_species = entry != entries.front() && is_species(entry);
      return !column_of_[entry] && !is_other_species;
    });
    if (free == entries.end()) refuse_double(index, entries.front());
    bind(*free, index);
    return true;
  }

  [[nodiscard]] bool is_forced(Input input, std::size_t item) const {
    return std::ranges::any_of(catalogue_.options_.forced, [&](const ForcedInput& forced) {
      return forced.input() == input && forced.item == item;
    });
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

  // Where other species are spelt exactly, c or h is more likely the host's own variable than an
  // atom.
  void refuse_host_variable(const std::string& name, std::size_t entry) const {
    const bool is_plain_word =
        std::ranges::all_of(name, [](char c) { return c >= 'a' && c <= 'z'; });
    if (!has_exact_species_ || column_of_[entry] || !(is_plain_word || name.size() == 1)) return;
    refuse(fmt::format("'{0}' may or may not be the species {1}; spell it so, or give --keep {0}",
                       name, catalogue_.entries_[entry].name));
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
    if (entry.role == Role::state) {
      return entry.index == layout_.dt_slot() ||
             (entry.index == layout_.temperature_slot() &&
              catalogue_.options_.guesses_temperature) ||
             (entry.index == layout_.pressure_slot() && layout_.density_slot);
    }
    if (entry.role != Role::species) return true;
    const Species& species = mechanism_.species[entry.index];
    if (!species.fixed && !starts_from_model_) return true;
    if (is_forced(Input::held, entry.index)) return true;
    double& value = layout_.defaults[entry.index];
    value = species.initial_concentration.value_or(species.fixed ? NAN : 0);
    if (!species.initial_formula) return !std::isnan(value);
    layout_.computed.emplace_back(entry.index, *species.initial_formula);
    std::vector<bool> supplied;
    for (const auto& slot : layout_.parameter_slots) supplied.push_back(slot.has_value());
    const std::vector<std::string> missing =
        missing_parameters(mechanism_.formulas, std::array{*species.initial_formula}, supplied);
    if (missing.empty()) return true;
    refuse(fmt::format("the initial value of {} needs a value for {}", species.name,
                       quoted_list(missing)));
  }

  [[noreturn]] void refuse(std::string_view cause) const {
    throw Error(fmt::format("{}: {}", place_, cause));
  }

  const ColumnCatalogue& catalogue_;
  const MechanismData& mechanism_;
  const std::string& place_;
  std::vector<std::optional<std::size_t>> column_of_;  // per entry
  std::vector<std::size_t> shares_of_air_;             // among the settings
  bool has_exact_species_ = false;
  bool starts_from_model_ = false;  // as a table of conditions alone does
  CellLayout layout_;
};

CellLayout ColumnCatalogue::lay_out(std::span<const std::string> header,
                                    const std::string& place) const {
  Binder binder(*this, place);
  binder.bind_header(header);
  for (const Setting& setting : options_.settings) binder.bind_setting(setting);
  return binder.finish();
}

}  // namespace kindling
