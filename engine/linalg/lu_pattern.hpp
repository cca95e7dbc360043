// The layout of an LU factorization without pivoting, worked out once per pattern.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "linalg/sparsity.hpp"

namespace kindling {

// Row r holds columns[starts[r]] up to columns[starts[r + 1]].
struct CompressedRows {
  std::vector<Index> starts{0};
  std::vector<Index> columns;
};

// Rows are numbered by their place in `order`. Columns keep the matrix's own numbers, so that a
// solve needs no permutation.
//
//   | L11     | | U11 U12 |     L11, L21, U11 and U12 are sparse,
//   | L21 L22 | |     U22 |     L22 and U22 share one dense block.
struct LuPattern {
  Sparsity sparsity;
  std::vector<Index> order;
  std::size_t sparse_pivots = 0;
  CompressedRows matrix;
  std::vector<Index> sources;       // for each of `matrix`: its position in sparsity.entries
  CompressedRows lower;             // L11 and L21, columns in the order of elimination
  std::vector<Index> lower_pivots;  // for each of `lower`: its column's place in `order`
  CompressedRows upper;             // U11 and U12, without the diagonal

  [[nodiscard]] std::size_t size() const { return order.size(); }
  [[nodiscard]] std::size_t dense_size() const { return size() - sparse_pivots; }
  [[nodiscard]] std::size_t stored_entries() const;
  [[nodiscard]] std::uint64_t multiply_adds() const;
};

LuPattern analyse(Sparsity sparsity);

}  // namespace kindling
