// A gas mechanism while it is being read, with the place where each part was written.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "mechanism/mechanism_data.hpp"
#include "text/diagnostics.hpp"

namespace kindling::gas {

// A species with its coefficient, or an element with its count.
struct NamedAmount {
  std::string name;
  double amount = 0;
};

// An equation as written, before its names are looked up.
struct Equation {
  struct Side {
    std::vector<NamedAmount> species;
    int third_bodies = 0;          // how often "+ M" stands there
    std::string falloff_collider;  // the M or AR of "(+M)" or "(+AR)"
  };
  Side reactants;
  Side products;
  bool reversible = false;
};

// "AR" and "ar" are "Ar".
std::string element_symbol(std::string_view text);

// Adds one term to the level of that pressure, keeping the levels in order.
void add_plog_term(Plog& plog, double pressure_Pa, const Arrhenius& term);

// Members throw a Fault for bad input, and an Error for input past a limit.
class Draft {
 public:
  explicit Draft(Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

  [[nodiscard]] Diagnostics& diagnostics() const { return diagnostics_; }
  [[nodiscard]] const MechanismData& data() const { return data_; }
  [[nodiscard]] MechanismData& data() { return data_; }

  // Without a weight, the element gets the standard one.
  void add_element(std::string_view symbol, std::optional<double> weight_kg_kmol, Location where);
  [[nodiscard]] std::optional<std::size_t> find_element(std::string_view symbol) const;

  std::size_t add_species(std::string_view name, Location where);
  // Its elements must have been added.
  void define_species(std::size_t species, const std::vector<NamedAmount>& composition,
                      Thermo thermo, Location where);
  [[nodiscard]] bool is_defined(std::size_t species) const;
  // Where it was defined, or else where it was added.
  [[nodiscard]] Location species_location(std::size_t species) const;

  [[nodiscard]] std::optional<std::size_t> find_exact_species(std::string_view name) const;
  // An exact match, or else the only match in another letter case.
  [[nodiscard]] std::optional<std::size_t> find_species(std::string_view name) const;
  // The same for a name that has to be known. Warns once of each change of case.
  std::size_t require_species(std::string_view name, Location where);
  // "; did you mean 'CH4'?", or nothing.
  [[nodiscard]] std::string species_suggestion(std::string_view misspelt) const;

  // The species, direction and collider of a reaction, whose rate is still to be set.
  Reaction start_reaction(const Equation& equation, Location where);
  void add_reaction(Reaction reaction, Location where);
  // After the last reaction. Those that are added to another stay, with a rate of zero.
  void sum_negative_plogs();
  [[nodiscard]] Location reaction_location(std::size_t reaction) const;

 private:
  std::vector<Term> look_up(const Equation::Side& side, Location where);

  Diagnostics& diagnostics_;
  MechanismData data_;
  std::vector<Location> species_locations_;
  std::vector<Location> reaction_locations_;
  std::unordered_map<std::string, std::size_t> species_by_name_;
  // Empty where two species differ only in case.
  std::unordered_map<std::string, std::optional<std::size_t>> species_by_upper_name_;
  std::unordered_set<std::string> respelt_names_;
};

}  // namespace kindling::gas
