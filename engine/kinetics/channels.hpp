// Reactions restated as the kernels want them: a coefficient times a list of factors, each way.
#pragma once

#include <optional>
#include <vector>

#include "kinetics/coefficient_table.hpp"
#include "mechanism/mechanism_data.hpp"

namespace kindling {

// The factors are the species' concentrations, then their total, then these powers of them, which
// keep fractional orders out of the kernels.
struct Power {
  Index species = 0;
  double order = 0;
  double coefficient = 0;  // its power in the equilibrium constant
  double constant = 1;     // the value of one that has neither

  // Such a reactant runs out in a finite time.
  [[nodiscard]] bool is_exhaustible() const { return order < 1 && coefficient > 0; }

  friend auto operator<=>(const Power&, const Power&) = default;
};

// A coefficient that would leave the range of float is kept in a unit of its own, which is
// 2^log2_scale exp(-barrier_K / T). That multiplies the rate last.
struct RateUnit {
  double log2_scale = 0;
  double barrier_K = 0;

  friend auto operator<=>(const RateUnit&, const RateUnit&) = default;
};

enum class Reverse {
  none,
  given,        // has a coefficient of its own
  equilibrium,  // the forward one over Kc
};

// One reaction, or two irreversible ones that undo each other. Taking their difference first
// halves the sums, and keeps the rounding of a fast equilibrium from breaking conservation.
struct Channel {
  struct Direction {
    Coefficient coefficient;
    std::vector<Index> factors;
    std::size_t reaction = 0;
    std::optional<Index> multiplier;
    Index unit = 0;  // the first is one
  };
  Direction forward;
  Direction backward;
  Reverse reverse = Reverse::none;
  std::vector<Index> sums;       // of concentrations, that the coefficients read
  std::vector<Term> net_change;  // fixed species left out
};

struct ChannelSet {
  std::vector<Channel> channels;
  std::vector<Power> powers;
  std::vector<RateUnit> units{{}};
  CoefficientTable coefficients;
};

ChannelSet make_channels(const MechanismData& mechanism,
                         const std::vector<std::size_t>& multiplied);

}  // namespace kindling
