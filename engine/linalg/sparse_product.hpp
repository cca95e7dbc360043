// Multiplies a vector of lanes by a sparse matrix.
#pragma once

#include "linalg/compressed_rows.hpp"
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
        sums[r] += column->weights[r] * at(x.data(), column->operands[r]);
      }
    }
    for (std::size_t r = 0; r < SparseMap::height; ++r) at(product.data(), slice.rows[r]) = sums[r];
  }
  for (const Index row : map.empty_rows) product[row] = 0.0;
}

inline Real weighted_sum(const SparseRow& row, ConstSpan values) {
  Real sum(0.0);
  for (const auto& [index, weight] : row) sum += weight * values[index];
  return sum;
}

// `sum` less row k times x. Two sums halve the chain of dependent additions.
KINDLING_INLINE Real subtract_row(Real sum, const CompressedRows& rows, const Real* values,
                                  std::size_t k, const Real* x) {
  const Offset* column = rows.columns.data() + rows.starts[k];
  const Real* value = values + rows.starts[k];
  std::size_t left = rows.length(k);
  Real odd(0.0);
  for (; left > 1; left -= 2, column += 2, value += 2) {
    sum -= value[0] * at(x, column[0]);
    odd -= value[1] * at(x, column[1]);
  }
  sum += odd;
  return left > 0 ? sum - *value * at(x, *column) : sum;
}

}  // namespace kindling::KINDLING_ISA
