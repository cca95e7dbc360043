// KPP's diurnal cycle: the sun is up from 4:30 to 19:30.
#pragma once

namespace kindling {

// From 0 at night to 1 at noon. Time counts from a midnight.
double sunlight(double time_s);

// The next sunrise, noon or sunset. A step that spanned one could miss the whole day.
double next_turn_of_day(double time_s);

}  // namespace kindling
