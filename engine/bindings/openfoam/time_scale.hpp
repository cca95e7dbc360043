// SPDX-License-Identifier: GPL-3.0-or-later
// Predicts from one step how long the next may be.
#pragma once

#include <algorithm>
#include <cmath>

namespace kindling::foam {

// Added to each mass fraction, so that a species that starts from zero has a finite rate of growth.
// It lies below the radicals that begin an ignition.
constexpr double trace_fraction = 1e-20;
// The rate of growth itself rises towards an ignition, so a species may gain only this share of
// itself,
constexpr double most_growth = 0.1;
// or while it is a trace, this share of the allowed change.
constexpr double least_change_share = 1e-4;

// The reciprocal of the time in which a mass fraction will change by `change`, after a step of dt_s
// that began at `before` and had this mean rate.
//
// A species that falls is taken to keep its rate. One that grows is taken to keep its relative
// rate, k = ln(after / before) / dt, and so needs ln(1 + change / after) / k. For a major species
// the two agree. But radicals multiply before an ignition, while their rates are still too small to
// give any warning of it.
inline double inverse_time_scale(double before, double rate, double dt_s, double change) {
  if (rate <= 0) return -rate / change;
  const double start = std::max(before, 0.0) + trace_fraction;
  const double gain = rate * dt_s;
  const double after = start + gain;
  const double allowed = std::min(change, most_growth * after + least_change_share * change);
  return std::log1p(gain / start) / (dt_s * std::log1p(allowed / after));
}

}  // namespace kindling::foam
