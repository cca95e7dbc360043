// Gives a KPP model's reactions their rates, by running its Fortran as KPP's own code would.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string_view>

#include "formats/kpp/equations.hpp"
#include "formats/kpp/model_code.hpp"

namespace kindling::kpp {

struct RateSources {
  std::span<const RateText> rates;  // one for each reaction
  ModelCode& code;
  // Empty for a species that is in no equation. Throws a Fault for one that is not declared.
  std::function<std::optional<std::size_t>(std::string_view name)> species_index;
};

// Sets the rates and the formulas, and what the initialisation assigns.
void read_rates(const RateSources& sources, MechanismData& mechanism, Diagnostics& diagnostics);

}  // namespace kindling::kpp
