// Lists of species as users write them, in an option or in a table's field.
#pragma once

#include <string_view>
#include <vector>

#include "mechanism/premixer.hpp"

namespace kindling {

// A text with where it was given. A bad one is an Error that starts with that.
struct OptionText {
  std::string_view option;  // "--dt"
  std::string_view text;    // "1us"

  [[noreturn]] void refuse(std::string_view cause) const;
};

// "CH4:1, O2:2" or "CH4". A name may itself hold commas and colons.
std::vector<Term> parse_species_list(OptionText value, const MechanismData& mechanism);

// The same as a fraction for each species, with a sum of one.
std::vector<double> parse_fractions(OptionText value, const MechanismData& mechanism);

// Both are in moles, and the oxidizer may be "air".
Premixer parse_streams(OptionText fuel, OptionText oxidizer, const MechanismData& mechanism);

}  // namespace kindling
