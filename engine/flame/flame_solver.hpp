// Finds a mixture's flame from a cold start, and checks it.
#pragma once

#include "flame/flame_equations.hpp"
#include "reactor/reactor_model.hpp"

namespace kindling {

struct FlameResult {
  Status status = Status::ok;
  double speed_m_s = NAN;
  double thickness_m = NAN;
};

struct FlameTask {
  const ReactorModel& model;
  double error;            // the share by which the grid may change the speed
  double ignition_time_s;  // in which the unburnt gas begins to warm by itself
};

// The equations are left at the flame's finest grid.
[[nodiscard]] FlameResult solve_flame(FlameEquations& flame, const FlameTask& task);

}  // namespace kindling
