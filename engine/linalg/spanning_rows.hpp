// Finds a few rows of a dense matrix, of which all others are nearly sums.
#pragma once

#include <vector>

#include "linalg/sparse_map.hpp"

namespace kindling {

struct SpannedRow {
  Index row = 0;
  SparseRow sum;  // of the rows that are kept
};

// Each row that is returned lies within `tolerance` of its sum, in the 2-norm. This is Gram and
// Schmidt's method on the longest remainder, which keeps the weights near one or below.
std::vector<SpannedRow> find_spanned_rows(std::vector<std::vector<double>> rows, double tolerance);

}  // namespace kindling
