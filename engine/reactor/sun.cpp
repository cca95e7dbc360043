#include "reactor/sun.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <numbers>

namespace kindling {

double kpp_sun(double clock_s) {
  const double hour = clock_s / 3600 - 24 * std::floor(clock_s / 86400);
  const double x = (hour - 12) / 7.5;
  return std::abs(x) > 1 ? 0 : (1 + std::cos(std::numbers::pi * x * x)) / 2;
}

std::optional<double> days_since_j2000(double date) {
  using namespace std::chrono;
  if (!(date >= 1000'01'01 && date <= 9999'12'31 && date == std::floor(date))) return std::nullopt;
  const auto digits = static_cast<unsigned>(date);
  const year_month_day given{year(static_cast<int>(digits / 10000)), month(digits / 100 % 100),
                             day(digits % 100)};
  if (!given.ok()) return std::nullopt;
  return static_cast<double>((sys_days(given) - sys_days(2000y / January / 1)).count()) - 0.5;
}

// The Astronomical Almanac's short formulas, good to 0.01 degrees from 1950 to 2050. Michalsky,
// Solar Energy 40 (1988) 227.
double solar_zenith_angle(double latitude, double longitude, double days_since_j2000) {
  constexpr double degree = std::numbers::pi / 180;
  const double n = days_since_j2000;
  const double anomaly = (357.528 + 0.9856003 * n) * degree;
  const double ecliptic =
      (280.460 + 0.9856474 * n + 1.915 * std::sin(anomaly) + 0.020 * std::sin(2 * anomaly)) *
      degree;
  const double obliquity = (23.439 - 4e-7 * n) * degree;
  const double ascension = std::atan2(std::cos(obliquity) * std::sin(ecliptic), std::cos(ecliptic));
  const double declination = std::asin(std::sin(obliquity) * std::sin(ecliptic));
  const double sidereal_time = (280.46061837 + 360.98564736629 * n + longitude) * degree;
  const double cosine =
      std::sin(latitude * degree) * std::sin(declination) +
      std::cos(latitude * degree) * std::cos(declination) * std::cos(sidereal_time - ascension);
  return std::acos(std::clamp(cosine, -1.0, 1.0));
}

}  // namespace kindling
