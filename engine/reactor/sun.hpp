// The sun over a box of air.
#pragma once

#include <optional>

namespace kindling {

// A step that spanned a whole day could miss it, so none crosses these times of the clock. They
// include KPP's sunrise, noon and sunset.
inline constexpr double sun_breakpoints_s = 1800;

// KPP's SUN, which is 0 at night and rises to 1 from 4:30 to noon. The clock starts at midnight.
double kpp_sun(double clock_s);

// From noon UTC on 1 January 2000 to the start of a date such as 20240621. Empty if it is no date.
std::optional<double> days_since_j2000(double date);

// In radians, without refraction. The place is in degrees north and east.
double solar_zenith_angle(double latitude, double longitude, double days_since_j2000);

}  // namespace kindling
