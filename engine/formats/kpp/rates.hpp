// Gives a KPP model's reactions their rates, and the names in them their meaning.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string_view>

#include "formats/kpp/equations.hpp"
#include "formats/kpp/fortran.hpp"

namespace kindling::kpp {

struct RateSources {
  std::span<const RateText> rates;  // one for each reaction
  FortranCode definitions;          // the file of constants, then F90_RCONST
  FortranCode initialisation;       // F90_GLOBAL, then F90_INIT
  double cfactor = 1;
  // Empty for a species that is in no equation. Throws a Fault for one that is not declared.
  std::function<std::optional<std::size_t>(std::string_view name)> species_index;
};

// Sets the rates and the formulas, and any initial concentration that the initialisation assigns.
void read_rates(const RateSources& sources, MechanismData& mechanism, Diagnostics& diagnostics);

}  // namespace kindling::kpp
