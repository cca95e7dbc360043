// The attempts that a cell gets, each more careful than the one before.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>

#include "bdf/tuning.hpp"

namespace kindling {

struct Rung {
  double rtol_share = 1;
  double atol_share = 1;
  double cutoff_share = 1;  // of the size below which the LU drops an entry
  // Takes no shortcut. Between windows, its invariants are restored and equilibria that are too
  // fast for double precision are slowed.
  bool careful = false;
  bool klu = false;

  // For a cell whose own is `asked`.
  [[nodiscard]] double rtol(double asked) const {
    // The error at the end is the sum of the steps' own, and a loose rtol takes fewer steps. Their
    // count falls as rtol^(-1/6), and somewhat less than that is given back.
    const double loosened = asked > 1e-6 ? asked * std::pow(asked / 1e-6, 0.1) : asked;
    // A retry goes no tighter, since rounding would begin to reject its steps.
    constexpr double tightest = 1e-12;
    return std::max(std::min(loosened, tuning::loosest_rtol) * rtol_share,
                    std::min(asked, tightest));
  }
};

// What goes wrong is mostly a trace far below atol, so that falls faster than rtol.
inline constexpr std::array<Rung, 3> ladder{{
    {},
    {.rtol_share = 1e-1, .atol_share = 1e-4, .cutoff_share = 1e-4, .careful = true},
    {.rtol_share = 1e-2, .atol_share = 1e-8, .cutoff_share = 0, .careful = true, .klu = true},
}};

}  // namespace kindling
