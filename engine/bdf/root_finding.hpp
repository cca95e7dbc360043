// Finds where a function of one number changes sign.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <utility>

namespace kindling {

struct Sample {
  double at = 0;
  double value = 0;
};

// `before` is the lower sample and is not zero; `after` is zero or has the other sign. Returns an
// x at which the change has just happened, within a few roundings of the bracket's ends.
//
// This is regula falsi in the Illinois variant: an end that stays put has its value halved. A
// bisection steps in whenever three tries have not halved the bracket, so a jump or a multiple
// root is found too. NaN counts as no change.
template <class Function>
double find_root(Function function, Sample before, Sample after) {
  using Limits = std::numeric_limits<double>;
  constexpr int tries_per_halving = 3;
  const double largest = std::max(std::abs(before.at), std::abs(after.at));
  const double resolution = std::max(2 * Limits::epsilon() * largest, Limits::min());
  const double old_sign = std::copysign(1.0, before.value);

  const Sample* last_moved = nullptr;
  double goal = (after.at - before.at) / 2;
  int tries = 0;
  while (after.value != 0 && after.at - before.at > 2 * resolution) {
    const double width = after.at - before.at;
    if (width <= goal) {
      goal = width / 2;
      tries = 0;
    }
    double share = before.value / (before.value - after.value);
    if (++tries > tries_per_halving || std::isnan(share)) share = 0.5;
    const double x = before.at + std::clamp(share * width, resolution, width - resolution);
    const double value = function(x);

    Sample* const moved = old_sign * value <= 0 ? &after : &before;
    if (moved == last_moved) (moved == &after ? before : after).value /= 2;
    *moved = {.at = x, .value = value};
    last_moved = moved;
  }
  return after.at;
}

// For a rising function of a positive x. It widens a bracket from `start` until that holds the
// root, but not far beyond `lowest` and `highest`.
template <class Function>
std::optional<double> find_root_near(Function function, double start, double lowest,
                                     double highest) {
  constexpr double stride = 1.3;
  const auto sample = [&](double x) { return Sample{x, function(x)}; };
  Sample low = sample(start);
  Sample high = low;
  while (high.value < 0 && high.at < highest) low = std::exchange(high, sample(high.at * stride));
  while (low.value >= 0 && low.at > lowest) high = std::exchange(low, sample(low.at / stride));
  if (!(low.value < 0 && high.value >= 0)) return std::nullopt;
  return find_root(function, low, high);
}

}  // namespace kindling
