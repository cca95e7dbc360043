// The list of reactors. Each is a closure for its density and one for its energy.
#pragma once

#include <kindling/options.hpp>

#include <array>

#include "mechanism/mechanism_data.hpp"

namespace kindling {

enum class Density { given, from_pressure };
enum class Energy { none, enthalpy, internal };  // the one that is balanced, which gives T

// An implicit Euler step of so many residence times is a step of Newton's method towards a steady
// state.
inline constexpr double steady_residence_times = 1e9;

struct ReactorKind {
  const char* name;
  Density density;
  Energy energy;
  bool is_gas = true;  // its state has a temperature and a pressure
};

// In the order of the enumeration Reactor.
inline constexpr auto reactor_kinds = std::to_array<ReactorKind>({
    {"constant-pressure", Density::from_pressure, Energy::enthalpy},
    {"constant-volume", Density::given, Energy::internal},
    {"isothermal", Density::given, Energy::none},
    {"constant-enthalpy", Density::given, Energy::enthalpy},
    {"isothermal-isobaric", Density::from_pressure, Energy::none},
});

// Of a mechanism without thermodynamics, whatever the options say.
inline constexpr ReactorKind box_of_air{"box", Density::given, Energy::none, false};

inline ReactorKind kind_of(Reactor reactor, const MechanismData& mechanism) {
  return mechanism.has_thermodynamics ? reactor_kinds.at(static_cast<std::size_t>(reactor))
                                      : box_of_air;
}

}  // namespace kindling
