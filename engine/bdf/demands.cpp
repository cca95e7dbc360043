#include "bdf/demands.hpp"

#include <fmt/format.h>
#include <kindling/error.hpp>

#include <algorithm>
#include <cmath>

#include "bdf/tuning.hpp"

namespace kindling {

double Attempt::rtol() const {
  return std::max(std::min(asked_rtol, tuning::loosest_rtol) * policy->rtol_share,
                  std::min(asked_rtol, tuning::tightest_rtol));
}

void require(bool holds, const char* name, const char* demand, double value) {
  if (!holds) throw Error(fmt::format("{} must be {}, not {}", name, demand, value));
}

double require_positive(double value, const char* name) {
  require(value > 0 && std::isfinite(value), name, "positive", value);
  return value;
}

void check_limits(double rtol, int max_steps) {
  // Below this, the rounding of a step is no longer small beside its tolerance.
  constexpr double least_rtol = 1e-14;
  require(rtol >= least_rtol && rtol < 1, "rtol", "at least 1e-14 and below 1", rtol);
  require(max_steps > 0, "max_steps", "positive", max_steps);
}

void check_times(double start, double end, std::span<const double> outputs) {
  require(std::isfinite(start), "the start", "finite", start);
  require(std::isfinite(end - start) && end >= start, "the end", "finite and not before the start",
          end);
  double last = start;
  for (const double time : outputs) {
    require(time >= last && time <= end, "output times", "ascending from start to end", time);
    last = time;
  }
}

}  // namespace kindling
