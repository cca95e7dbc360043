// What each column of a cell table means for a given mechanism.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "host/forcing.hpp"
#include "mechanism/mechanism_data.hpp"
#include "reactor/reactor_kinds.hpp"

namespace kindling {

// One value for all cells. It takes the place of a column of the same name.
struct Setting {
  std::string name;
  double value = 0;
  bool is_mixing_ratio = false;
};

struct TableOptions {
  enum Use { step, history, instant };

  std::vector<std::string> keep;  // columns to pass through as text
  std::vector<Setting> settings;
  bool mole_fractions = false;  // in the table; the cells always hold mass fractions
  char decimal_mark = 0;        // 0: told from the numbers
  Use use = step;               // a setting that it has no use for is refused
  // For the rows that give a mixture, where the table has no such column.
  std::string fuel;
  std::string oxidizer;
  std::vector<ForcedInput> forced;    // these follow a series, and so need no column
  std::vector<std::size_t> massless;  // species that count in no sum of fractions
  std::string own_column;             // a further number that the command needs
  bool guesses_temperature = false;   // so T needs no column
  int threads = 1;                    // as in Options
};

struct TableColumn {
  enum class Kind { number, text, status, unnamed };

  std::string name;
  Kind kind = Kind::number;
  std::size_t slot = 0;  // among a cell's numbers, or among its texts
};

// A cell is a row of numbers: the species, then T, P and dt, then whatever else has a column.
struct CellLayout {
  struct SlotValue {
    std::size_t slot = 0;
    double value = 0;
    std::optional<std::size_t> air_slot;  // of which the value is a share
  };

  std::vector<TableColumn> columns;  // the table's own, then those that the output adds
  std::size_t own_columns = 0;       // the settings' among them
  std::vector<double> defaults;      // a cell before anything is read into it
  std::vector<SlotValue> settings;
  std::vector<TableColumn> parameters;  // of a KPP model's rates, under the model's names
  // Initial values that follow the parameters: each one's slot, and its node in the formulas.
  std::vector<std::pair<std::size_t, std::size_t>> computed;
  const Formulas* formulas = nullptr;
  std::vector<std::optional<std::size_t>> parameter_slots;  // for each of the formulas'
  // By their name in CellField. Species' values follow each other, and multipliers' are listed.
  std::map<std::string_view, std::size_t> input_slots;
  std::vector<std::size_t> multiplied_reactions;
  std::vector<std::size_t> multiplier_slots;
  std::optional<std::size_t> density_slot;  // of a table that has no pressure
  // The columns by which a row may give its mixture in place of its species.
  std::optional<std::size_t> fuel, oxidizer, equivalence_ratio;
  bool is_premixed = false;
  std::vector<double> weights_kg_kmol;
  std::vector<std::size_t> massless;
  std::string_view species_prefix;  // X_ for mole fractions; for mass fractions, Y_ or none
  std::size_t species_count = 0;
  std::size_t text_count = 0;
  bool is_gas = true;
  bool has_dt = false;

  [[nodiscard]] bool in_moles() const { return species_prefix == "X_"; }
  [[nodiscard]] std::size_t width() const { return defaults.size(); }
  [[nodiscard]] std::size_t temperature_slot() const { return species_count; }
  [[nodiscard]] std::size_t pressure_slot() const { return species_count + 1; }
  [[nodiscard]] std::size_t dt_slot() const { return species_count + 2; }
  [[nodiscard]] std::size_t own_slot() const { return species_count + 3; }
};

// After the prefix, if any: a species' own name, or that name in square brackets if another column
// has it, as T and P do.
std::string species_column(const MechanismData& mechanism, std::size_t species,
                           std::string_view prefix = "");
// The names of an input's columns, such as energy_source, source(OH) or multiplier(1).
std::string input_column(const CellField& field, const MechanismData& mechanism, std::size_t item);

std::vector<double> molecular_weights(const MechanismData& mechanism);

// Every name that a column may have.
class ColumnCatalogue {
 public:
  // Both must outlive it.
  ColumnCatalogue(const MechanismData& mechanism, const TableOptions& options);

  [[nodiscard]] bool knows(std::string_view name) const;

  // Throws an Error, which starts with `place`, for a column that is unknown, doubled or missing.
  [[nodiscard]] CellLayout lay_out(std::span<const std::string> header,
                                   const std::string& place) const;
  // In forcing_table.cpp. What a series of this name stands for, which is nothing if no rate uses
  // it. Throws an Error with the bare cause if the reactor cannot follow it.
  [[nodiscard]] std::vector<ForcedInput> forced_inputs(std::string_view given,
                                                       const ReactorKind& kind) const;

 private:
  enum class Role { state, species, parameter, unused, status, input, mixture };
  struct Entry {
    std::string name;
    Role role = Role::state;
    std::size_t index = 0;  // a slot, or the place of its species, parameter or reaction
    CellField field{};      // of an input
  };
  class Binder;

  void add(Entry entry);
  // The name as the catalogue has it, and the prefix that this has lost.
  [[nodiscard]] std::pair<std::string, std::string_view> unprefixed(std::string_view name) const;
  void add_state(const std::string& name, std::string_view word, std::string_view unit,
                 std::size_t slot);
  [[nodiscard]] std::optional<std::size_t> exact(std::string_view name) const;
  [[nodiscard]] std::span<const std::size_t> similar(std::string_view name) const;
  [[nodiscard]] std::string near_name(std::string_view name) const;
  [[nodiscard]] bool is_kept(std::string_view name) const;

  const MechanismData& mechanism_;
  const TableOptions& options_;
  std::vector<Entry> entries_;
  std::unordered_map<std::string, std::size_t> by_name_;
  std::unordered_map<std::string, std::vector<std::size_t>> by_key_;  // in any case and spacing
};

}  // namespace kindling
