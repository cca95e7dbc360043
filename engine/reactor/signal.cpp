#include "reactor/signal.hpp"

#include <cmath>
#include <initializer_list>
#include <limits>
#include <numbers>

namespace kindling {
namespace {

constexpr double day_s = 24 * 3600;
constexpr double noon_s = 12 * 3600;
constexpr double half_daylight_s = 7.5 * 3600;

double last_midnight(double time_s) { return day_s * std::floor(time_s / day_s); }

}  // namespace

Signal Signal::at(double time_s) const {
  if (!time_of_day_s) return {value + slope * time_s, slope};
  const double now_s = *time_of_day_s + time_s;
  const double x = (now_s - last_midnight(now_s) - noon_s) / half_daylight_s;
  if (std::abs(x) > 1) return {0, 0, now_s};
  const double angle = std::numbers::pi * x * x;
  return {(1 + std::cos(angle)) / 2, -std::numbers::pi * x * std::sin(angle) / half_daylight_s,
          now_s};
}

// Sunrise, noon and sunset. A step that spanned them could miss the whole day.
double Signal::next_breakpoint(double time_s) const {
  if (time_of_day_s) {
    const double noon = last_midnight(*time_of_day_s + time_s) + noon_s;
    for (const double turn : {-half_daylight_s, 0.0, half_daylight_s, day_s - half_daylight_s}) {
      if (const double when = noon + turn - *time_of_day_s; when > time_s) return when;
    }
  }
  return std::numeric_limits<double>::infinity();
}

}  // namespace kindling
