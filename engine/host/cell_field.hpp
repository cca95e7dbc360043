// The traits of one of the arrays in Cells.
#pragma once

#include <cmath>
#include <optional>

#include "reactor/input.hpp"
#include "reactor/sun.hpp"

namespace kindling {

struct CellField {
  enum Role { state, input, step_input, output };  // the rates at an instant ignore a step_input
  enum Needs { nothing, gas, kpp, energy_balance, enthalpy_balance, multipliers };
  // Energy and species are per kilogram or per cubic metre, as the host's species are.
  enum Unit { no_unit, energy, species };
  enum Range { any, not_negative, positive, degrees_north, radians, calendar_date };

  Role role;
  Items items = Items::one;
  Needs needs = nothing;
  // An input that is one of the reactor's own has all of the rest.
  Unit unit = no_unit;
  int mass_power = 0;  // of any other quantity, in its dimension
  int length_power = 0;
  const char* column = nullptr;  // in cell tables
  std::optional<Input> signal;
  bool is_slope = false;  // of that signal
  double if_absent = 0;
  Range range = any;
  std::optional<Input> companion;  // without which it means nothing
  bool is_companion = false;       // it means nothing unless it is that of another

  [[nodiscard]] bool allows(double value) const {
    switch (range) {
      case any: return true;
      case not_negative: return value >= 0;
      case positive: return value > 0;
      case degrees_north: return std::abs(value) <= 90;
      case radians: return std::abs(value) <= 3.1416;  // pi, as it may have been rounded
      case calendar_date: return days_since_j2000(value).has_value();
    }
    return false;
  }
};

}  // namespace kindling
