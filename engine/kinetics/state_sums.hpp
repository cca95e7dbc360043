// The sums of concentrations, such as RO2, that a KPP model's rate coefficients follow.
#pragma once

#include <vector>

#include "linalg/sparse_map.hpp"
#include "mechanism/mechanism_data.hpp"

namespace kindling {

// Each is an unknown of the Newton system, so it adds one row and one column to the matrix where it
// would otherwise fill a column for each of its members.
struct StateSum {
  SparseRow members;  // the variable species in it
  std::vector<Index>
      nodes;  // its own node of the formulas, then those that depend on it, ascending
};

// Throws an Error if the dependencies are too many to differentiate.
std::vector<StateSum> find_state_sums(const MechanismData& mechanism);

}  // namespace kindling
