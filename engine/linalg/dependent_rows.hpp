// Finds the rows of a sparse matrix that are combinations of earlier ones.
#pragma once

#include <vector>

#include "linalg/sparse_map.hpp"

namespace kindling {

struct DependentRow {
  Index row = 0;
  SparseRow combination;  // of this row, with weight one, and earlier ones: it sums to zero
};

// Their combinations are a basis of the left null space. Entries at the same place add up.
std::vector<DependentRow> find_dependent_rows(const std::vector<SparseRow>& rows);

}  // namespace kindling
