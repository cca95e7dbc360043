// Chooses the order of the diagonal pivots, and finds the fill that it causes.
#pragma once

#include <cstddef>
#include <vector>

#include "linalg/sparsity.hpp"

namespace kindling {

struct Elimination {
  std::vector<Index> order;
  // The pivots after these meet a block so full that it counts as a dense one.
  std::size_t sparse_pivots = 0;
  // Each row's columns off the diagonal, with the fill of the sparse pivots, in no order.
  std::vector<std::vector<Index>> columns;
};

Elimination eliminate(const Sparsity& sparsity, std::size_t most_entries);

}  // namespace kindling
