// The species that a KPP model declares, with their atoms and initial values.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "formats/kpp/scanner.hpp"
#include "mechanism/mechanism_data.hpp"

namespace kindling::kpp {

// One term of "2 NO2 + 0.5O3 - OH".
struct Summand {
  std::string_view name;
  double coefficient = 1;
};

// Names match in any letter case. Members throw a Fault for bad input.
class SpeciesTable {
 public:
  // Reads the sections that declare atoms and species.
  SpeciesTable(const ModelText& model, Diagnostics& diagnostics);

  [[nodiscard]] std::size_t size() const { return species_.size(); }
  [[nodiscard]] const std::vector<Species>& species() const { return species_; }
  [[nodiscard]] const std::vector<Element>& elements() const { return elements_; }
  // Whether its composition has IGNORE in it, or is left out.
  [[nodiscard]] bool has_unknown_atoms(std::size_t species) const {
    return has_unknown_atoms_[species];
  }

  [[nodiscard]] std::optional<std::size_t> find(std::string_view name) const;
  [[nodiscard]] std::size_t require(std::string_view name) const;
  std::size_t add(std::string_view name, Location where);

  // It takes the declared names to tell what 2E2O means.
  [[nodiscard]] std::vector<Summand> parse_sum(std::string_view text, Location where) const;

  // Returns CFACTOR.
  double read_initial_values(const ModelText& model);

 private:
  void declare(const Statement& statement);
  void set_kind(const Statement& statement);
  std::size_t element(std::string_view symbol, Location where);
  [[nodiscard]] double take_coefficient(std::string_view& text, Location where) const;

  Diagnostics& diagnostics_;
  std::vector<Species> species_;
  std::vector<bool> has_unknown_atoms_;
  std::vector<Element> elements_;  // those that some species has
  std::unordered_map<std::string, std::size_t> species_by_key_;
  std::unordered_map<std::string, std::string> declared_atoms_;  // from key to spelling
  bool knows_all_atoms_;
};

}  // namespace kindling::kpp
