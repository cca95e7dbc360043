#include "reactor/sun.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <numbers>
#include <numeric>

namespace kindling {

namespace {

constexpr double day_s = 86400;
constexpr double degree = std::numbers::pi / 180;

// From a function's values at the start, the middle and the end, and a bound on its curvature.
Enclosure enclose_smooth(double first, double middle, double last, double width_s,
                         double curvature) {
  const double secant = width_s > 0 ? (last - first) / width_s : 0;
  const Range slope{secant - curvature * width_s / 2, secant + curvature * width_s / 2};
  const double bulge = slope.keeps_sign() ? 0 : curvature * width_s * width_s / 8;
  return {middle, Range::of(first, last) - Range{-bulge, bulge}, slope};
}

}  // namespace

double kpp_sun(double clock_s) {
  const double hour = clock_s / 3600 - 24 * std::floor(clock_s / day_s);
  const double x = (hour - 12) / 7.5;
  // This is (1 + cos(pi x^2)) / 2, without its cancellation at sunrise.
  const double root = std::cos(std::numbers::pi / 2 * x * x);
  return std::abs(x) >= 1 ? 0 : root * root;
}

double kpp_sun_event_after(double start_s, double time_s) {
  const double midnight_s = day_s * std::floor((start_s + time_s) / day_s);
  for (const double hour : {4.5, 12.0, 19.5, 24 + 4.5}) {
    if (const double event_s = midnight_s + 3600 * hour - start_s; event_s > time_s) return event_s;
  }
  return HUGE_VAL;
}

Enclosure enclose_kpp_sun(double from_s, double to_s) {
  constexpr double curvature = 23 / (7.5 * 3600 * 7.5 * 3600);  // by x it is below pi (1 + 2 pi)
  const double first = kpp_sun(from_s);
  const double last = kpp_sun(to_s);
  Enclosure sun =
      enclose_smooth(first, kpp_sun(std::midpoint(from_s, to_s)), last, to_s - from_s, curvature);
  sun.value = Range::of(first, last);
  if (last >= first) sun.slope.low = std::max(sun.slope.low, 0.0);
  if (last <= first) sun.slope.high = std::min(sun.slope.high, 0.0);
  return sun;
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
double solar_zenith_angle(double latitude, double longitude, double date, double clock_s) {
  const double n = days_since_j2000(date).value_or(0) + clock_s / day_s;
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

// The angle has a cusp where the sun passes overhead, but its cosine is smooth.
Enclosure enclose_zenith(const Enclosure& latitude, const Enclosure& longitude, double date,
                         double from_s, double to_s) {
  const double width_s = to_s - from_s;
  const auto angle = [&](double offset_s, double clock_s) {
    return solar_zenith_angle(latitude.middle + offset_s * latitude.slope.low,
                              longitude.middle + offset_s * longitude.slope.low, date, clock_s);
  };
  const double middle = angle(0, std::midpoint(from_s, to_s));
  if (width_s == 0) return Enclosure::constant(middle);
  const double speed =
      degree * (362 / day_s + latitude.slope.magnitude() + longitude.slope.magnitude());
  const Enclosure cosine =
      enclose_smooth(std::cos(angle(-width_s / 2, from_s)), std::cos(middle),
                     std::cos(angle(width_s / 2, to_s)), width_s, speed * speed);
  const Range value{std::acos(std::min(cosine.value.high, 1.0)),
                    std::acos(std::max(cosine.value.low, -1.0))};
  const Range sine{std::min(std::sin(value.low), std::sin(value.high)), 1};
  const Range slope = Range() - cosine.slope / sine;
  return {middle, value, {std::max(slope.low, -speed), std::min(slope.high, speed)}};
}

}  // namespace kindling
