// Brings a profile to its steady state: by steps in time from afar, and by Newton's method nearby.
#pragma once

#include <optional>

#include "flame/flame_equations.hpp"

namespace kindling {

// A flame that is slower does not count as one. Any real flame would be quenched long before.
inline constexpr double slowest_flame_m_s = 1e-3;

// From a guess, on grids of this resolution that follow the front, until little changes.
[[nodiscard]] Status march_from_guess(FlameEquations& flame, Resolution resolution);

// On the profile's own grid, until the correction's norm is below the tolerance.
[[nodiscard]] Status converge(FlameEquations& flame, double tolerance);

}  // namespace kindling
