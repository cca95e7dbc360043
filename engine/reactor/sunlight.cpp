#include "reactor/sunlight.hpp"

#include <cmath>
#include <initializer_list>
#include <numbers>

namespace kindling {
namespace {

constexpr double day_s = 24 * 3600;
constexpr double noon_s = 12 * 3600;
constexpr double half_daylight_s = 7.5 * 3600;

double last_midnight(double time_s) { return day_s * std::floor(time_s / day_s); }

}  // namespace

double sunlight(double time_s) {
  const double x = (time_s - last_midnight(time_s) - noon_s) / half_daylight_s;
  return std::abs(x) <= 1 ? (1 + std::cos(std::numbers::pi * x * x)) / 2 : 0;
}

double next_turn_of_day(double time_s) {
  const double noon = last_midnight(time_s) + noon_s;
  for (const double turn : {noon - half_daylight_s, noon, noon + half_daylight_s}) {
    if (turn > time_s) return turn;
  }
  return noon + day_s - half_daylight_s;
}

}  // namespace kindling
