// The stoichiometry of a KPP model's equations, with the families that they feed.
#pragma once

#include <string_view>
#include <vector>

#include "formats/kpp/scanner.hpp"
#include "formats/kpp/species_table.hpp"

namespace kindling::kpp {

struct RateText {
  Location where;
  std::string_view text;
};

// Species are numbered as in the SpeciesTable.
struct Equations {
  std::vector<Reaction> reactions;  // without their rates
  std::vector<RateText> rates;      // one for each reaction; empty where it had a fault
  std::vector<bool> is_used;        // for each species
};

// Adds the families to the table as species.
Equations read_equations(const ModelText& model, SpeciesTable& table, Diagnostics& diagnostics);

}  // namespace kindling::kpp
