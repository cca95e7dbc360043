// An input of a reactor, as a function of the time since the cell's start.
#pragma once

#include <optional>

namespace kindling {

// A constant, a ramp, or KPP's sun, which is 0 at night and rises to 1 from 4:30 to noon.
struct Signal {
  double value = 0;  // at the start
  double slope = 0;
  std::optional<double> time_of_day_s;  // at the start, if it is the sun

  [[nodiscard]] bool varies() const { return slope != 0 || time_of_day_s; }
  // The rest of the signal, from that time on.
  [[nodiscard]] Signal at(double time_s) const;
  // The first time after this one that no step may cross. Infinite if there is none.
  [[nodiscard]] double next_breakpoint(double time_s) const;
};

}  // namespace kindling
