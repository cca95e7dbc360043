// The conservation constraints that may take the place of species' ODEs.
#pragma once

#include <cstddef>
#include <vector>

#include "linalg/sparse_map.hpp"
#include "mechanism/mechanism_data.hpp"

namespace kindling {

struct ConstraintPlan {
  std::size_t rows = 0;               // the most species that a cell replaces
  std::vector<SparseRow> invariants;  // by species
  SparseMap sums;                     // the same, for lanes
  std::vector<Index> members;         // the species that some invariant holds
  std::vector<double> weights;        // invariants by members, dense
  std::vector<Index> candidates;      // places in `members` of the species that may be replaced
  bool automatic = false;
};

// With no species named, each cell chooses. Throws an Error for one that cannot be determined.
ConstraintPlan plan_constraints(const MechanismData& mechanism,
                                const std::vector<std::size_t>& replaced);

}  // namespace kindling
