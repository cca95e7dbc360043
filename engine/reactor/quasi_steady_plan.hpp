// The balances of the quasi-steady species, as polynomials in those species alone.
#pragma once

#include <vector>

#include "kinetics/kinetics_table.hpp"
#include "linalg/lu_pattern.hpp"

namespace kindling {

// An index of a species here is its place in `species`.
struct QuasiSteadyPlan {
  // One way of a channel that makes or consumes some of them.
  struct Direction {
    Index rate = 0;  // among the channels' forward and then backward rates
    std::vector<Index> factors;
    SparseRow yields;
    std::vector<Index> entries;  // of the block, for each yield and within that each factor
  };

  QuasiSteadyPlan() = default;
  // Throws an Error that names the species whose balance has no solution.
  QuasiSteadyPlan(const MechanismData& mechanism, const KineticsTable& kinetics,
                  std::vector<std::size_t> chosen);

  std::vector<std::size_t> species;
  std::vector<Direction> directions;
  LuPattern block;                  // of the Jacobian among them, with the diagonal first
  std::vector<Index> sources;       // its entries' places in the whole Jacobian
  bool is_in_coefficients = false;  // one of them counts in a third body or in a sum such as RO2
};

// Those that no chain of reactions takes out of the set. Their balance has no solution, or many.
std::vector<std::size_t> find_undrained(const KineticsTable& kinetics,
                                        const std::vector<std::size_t>& species);

}  // namespace kindling
