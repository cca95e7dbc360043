// The sun over a box of air.
#pragma once

#include <optional>

#include "mechanism/enclosure.hpp"

namespace kindling {

// KPP's SUN, which is 0 at night and rises to 1 from 4:30 to noon. The clock starts at midnight.
double kpp_sun(double clock_s);
// Its next sunrise, noon or sunset. Both times count from `start_s` on the clock.
double kpp_sun_event_after(double start_s, double time_s);
// Between two of those.
Enclosure enclose_kpp_sun(double from_s, double to_s);

// From noon UTC on 1 January 2000 to the start of a date such as 20240621. Empty if it is no date.
std::optional<double> days_since_j2000(double date);

// In radians, without refraction. The place is in degrees north and east, and the clock starts at
// the date's midnight UTC.
double solar_zenith_angle(double latitude, double longitude, double date, double clock_s);
// The place moves at a steady speed.
Enclosure enclose_zenith(const Enclosure& latitude, const Enclosure& longitude, double date,
                         double from_s, double to_s);

}  // namespace kindling
