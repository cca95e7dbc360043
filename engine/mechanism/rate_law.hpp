// The list of rate laws. docs/rate_laws.md gives their formulas and their spelling in files.
#pragma once

#include <variant>

#include "mechanism/laws/arrhenius.hpp"
#include "mechanism/laws/bath_gases.hpp"
#include "mechanism/laws/blowers_masel.hpp"
#include "mechanism/laws/chebyshev.hpp"
#include "mechanism/laws/falloff.hpp"
#include "mechanism/laws/formula.hpp"
#include "mechanism/laws/linear_burke.hpp"
#include "mechanism/laws/plog.hpp"

namespace kindling {

using RateLaw = std::variant<Arrhenius, Falloff, Plog, Chebyshev, BlowersMasel, LinearBurke,
                             BathGases, Formula>;

inline PressureDependence pressure_dependence(const RateLaw& rate) {
  return std::visit([](const auto& law) { return law.pressure; }, rate);
}

}  // namespace kindling
