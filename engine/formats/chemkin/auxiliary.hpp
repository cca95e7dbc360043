// Gathers the lines that follow a Chemkin reaction, such as LOW, TROE and efficiencies.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "formats/chemkin/lexical.hpp"
#include "formats/gas/draft.hpp"
#include "formats/gas/rate_units.hpp"

namespace kindling::chemkin {

// Numbers stay as written, because UNITS and FORD may follow those whose units they change.
// A list is empty if its keyword is absent, and otherwise has a length that the keyword allows.
struct Auxiliary {
  gas::RateUnits units;
  bool duplicate = false;
  std::vector<double> low, high, rev, troe, sri, tcheb, pcheb;
  std::vector<double> cheb;  // of all CHEB lines, not yet checked
  std::vector<std::vector<double>> plog;
  struct BathGas {
    std::vector<double> low, troe, sri;
  };
  std::map<std::size_t, BathGas> bath_gases;  // by species; LOWMX and its kin fill `low` and so on
  bool has_mixture_rule = false;
  bool has_units = false;
  std::vector<Term> efficiencies, ford, rord;
};

// Throws a Fault.
Auxiliary read_auxiliary(std::span<const Line> lines, const gas::RateUnits& units,
                         gas::Draft& draft);

// Applies words such as KCAL/MOLE and MOLECULES. Throws a Fault.
void read_units(std::string_view words, gas::RateUnits& units);

}  // namespace kindling::chemkin
