// Whether a host's gas has a composition that can be used.
#pragma once

#include <kindling/status.hpp>

#include <cmath>

namespace kindling {

// Of the species' masses in a portion.
struct Composition {
  double sum = 0;
  double clipped_sum = 0;  // without those below zero
  double lowest = 0;

  [[nodiscard]] Status check(const Options& options, bool per_volume) const {
    if (!std::isfinite(sum)) return Status::not_finite;
    const double whole = per_volume ? sum : 1;
    if (whole <= 0) return Status::bad_density;
    if (lowest < -options.max_undershoot * whole) return Status::negative_species;
    // The limit itself is allowed, although 1.05 - 1 rounds to more than 0.05.
    constexpr double rounding = 1e-14;
    const bool is_whole = std::abs(sum - whole) <= options.max_sum_error + rounding;
    return is_whole && clipped_sum > 0 ? Status::ok : Status::bad_sum;
  }
};

}  // namespace kindling
