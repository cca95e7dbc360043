// Finds where a function of time changes sign within a step.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

namespace kindling {

struct Sample {
  double time = 0;
  double value = 0;
};

// `before` is the earlier sample and is not zero; `after` is zero or has the other sign. Returns a
// time at which the change has just happened, within a few roundings of the bracket's ends.
//
// This is regula falsi in the Illinois variant: an end that stays put has its value halved. A
// bisection steps in whenever three tries have not halved the bracket, so a jump or a multiple
// root is found too. NaN counts as no change.
template <class Function>
double find_root(Function function, Sample before, Sample after) {
  using Limits = std::numeric_limits<double>;
  constexpr int tries_per_halving = 3;
  const double latest = std::max(std::abs(before.time), std::abs(after.time));
  const double resolution = std::max(2 * Limits::epsilon() * latest, Limits::min());
  const double old_sign = std::copysign(1.0, before.value);

  const Sample* last_moved = nullptr;
  double goal = (after.time - before.time) / 2;
  int tries = 0;
  while (after.value != 0 && after.time - before.time > 2 * resolution) {
    const double width = after.time - before.time;
    if (width <= goal) {
      goal = width / 2;
      tries = 0;
    }
    double share = before.value / (before.value - after.value);
    if (++tries > tries_per_halving || std::isnan(share)) share = 0.5;
    const double time = before.time + std::clamp(share * width, resolution, width - resolution);
    const double value = function(time);

    Sample* const moved = old_sign * value <= 0 ? &after : &before;
    if (moved == last_moved) (moved == &after ? before : after).value /= 2;
    *moved = {.time = time, .value = value};
    last_moved = moved;
  }
  return after.time;
}

}  // namespace kindling
