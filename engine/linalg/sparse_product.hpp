// Multiplies a vector of lanes by a sparse matrix.
#pragma once

#include "linalg/sparse_map.hpp"
#include "simd/lanes.hpp"

namespace kindling::KINDLING_ISA {

inline void multiply(const SparseMap& map, ConstSpan x, Span product) {
  const SparseMap::Column* column = map.columns.data();
  for (const SparseMap::Slice& slice : map.slices) {
    std::array<Real, SparseMap::height> sums;
    sums.fill(0.0);
    for (Index left = slice.length; left > 0; --left, ++column) {
      for (std::size_t r = 0; r < SparseMap::height; ++r) {
        sums[r] = multiply_add(column->weights[r], at(x.data(), column->operands[r]), sums[r]);
      }
    }
    for (std::size_t r = 0; r < SparseMap::height; ++r) at(product.data(), slice.rows[r]) = sums[r];
  }
  for (const Index row : map.empty_rows) product[row] = 0.0;
}

inline Real weighted_sum(const SparseRow& row, ConstSpan values) {
  Real sum(0.0);
  for (const auto& [index, weight] : row) sum = multiply_add(weight, values[index], sum);
  return sum;
}

}  // namespace kindling::KINDLING_ISA
