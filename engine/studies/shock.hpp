// The states behind shock waves in an ideal gas whose composition is frozen.
#pragma once

#include <kindling/status.hpp>

#include <span>

#include "kinetics/thermo_table.hpp"

namespace kindling {

struct ShockedGas {
  double temperature_K = 0;
  double pressure_Pa = 0;
};

// Turns a gas at rest into the gas behind the reflection of a shock of this speed from a wall. The
// amounts are per kilogram.
Status reflect_shock(const ThermoTable& thermo, std::span<const double> amounts, double speed_m_s,
                     ShockedGas& gas);

}  // namespace kindling
