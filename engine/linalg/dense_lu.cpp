#include "linalg/dense_lu.hpp"

#include <algorithm>

namespace kindling::KINDLING_ISA {
namespace {

constexpr std::size_t tile = 4;
// A tile's multipliers stay in registers: 16 of AVX-512's 32, or 8 of the others' 16.
constexpr std::size_t tile_rows = lane_count >= 8 ? 4 : 2;

}  // namespace

// Subtracts multiples of `Pivots` finished rows from `Rows` later ones, in one pass over them.
template <std::size_t Rows, std::size_t Pivots>
void DenseLu::eliminate(std::size_t first_row, std::size_t first_pivot) {
  const std::size_t n = size_;
  Real* const target = row(first_row) + first_pivot;
  const Real* const source = row(first_pivot) + first_pivot;
  std::array<std::array<Real, Pivots>, Rows> multiplier;
  for (std::size_t p = 0; p < Pivots; ++p) {
    for (std::size_t r = 0; r < Rows; ++r) {
      Real value = target[r * n + p];
      for (std::size_t k = 0; k < p; ++k) value -= multiplier[r][k] * source[k * n + p];
      target[r * n + p] = multiplier[r][p] = value * source[p * n + p];
    }
  }
  for (std::size_t j = Pivots; j < n - first_pivot; ++j) {
    std::array<Real, Pivots> upper;
    for (std::size_t p = 0; p < Pivots; ++p) upper[p] = source[p * n + j];
    for (std::size_t r = 0; r < Rows; ++r) {
      Real value = target[r * n + j];
      for (std::size_t p = 0; p < Pivots; ++p) value -= multiplier[r][p] * upper[p];
      target[r * n + j] = value;
    }
  }
}

void DenseLu::factor() {
  for (std::size_t first = 0; first < size_; first += tile) {
    const std::size_t end = std::min(first + tile, size_);
    for (std::size_t pivot = 0; pivot < first; pivot += tile) {
      std::size_t i = first;
      for (; i + tile_rows <= end; i += tile_rows) eliminate<tile_rows, tile>(i, pivot);
      for (; i < end; ++i) eliminate<1, tile>(i, pivot);
    }
    for (std::size_t pivot = first; pivot < end; ++pivot) {
      row(pivot)[pivot] = 1.0 / row(pivot)[pivot];
      for (std::size_t i = pivot + 1; i < end; ++i) eliminate<1, 1>(i, pivot);
    }
  }
}

template <std::size_t Rows>
void DenseLu::substitute_forward(std::size_t first_row, Real* x) const {
  const std::size_t n = size_;
  const Real* const lower = row(first_row);
  std::array<Real, Rows> sum;
  for (std::size_t r = 0; r < Rows; ++r) sum[r] = x[first_row + r];
  for (std::size_t j = 0; j < first_row; ++j) {
    for (std::size_t r = 0; r < Rows; ++r) sum[r] -= lower[r * n + j] * x[j];
  }
  for (std::size_t r = 0; r < Rows; ++r) {
    for (std::size_t k = 0; k < r; ++k) sum[r] -= lower[r * n + first_row + k] * sum[k];
    x[first_row + r] = sum[r];
  }
}

template <std::size_t Rows>
void DenseLu::substitute_backward(std::size_t first_row, Real* x) const {
  const std::size_t n = size_;
  const Real* const upper = row(first_row);
  std::array<Real, Rows> sum;
  for (std::size_t r = 0; r < Rows; ++r) sum[r] = x[first_row + r];
  for (std::size_t j = n; j-- > first_row + Rows;) {
    for (std::size_t r = 0; r < Rows; ++r) sum[r] -= upper[r * n + j] * x[j];
  }
  for (std::size_t r = Rows; r-- > 0;) {
    for (std::size_t k = Rows - 1; k > r; --k) sum[r] -= upper[r * n + first_row + k] * sum[k];
    x[first_row + r] = sum[r] *= upper[r * n + first_row + r];
  }
}

// The rows that fill no tile are the short ones: the first of L and the last of U.
void DenseLu::solve(Span x) const {
  const std::size_t odd = size_ % tile;
  for (std::size_t i = 0; i < odd; ++i) substitute_forward<1>(i, x.data());
  for (std::size_t i = odd; i < size_; i += tile) substitute_forward<tile>(i, x.data());
  for (std::size_t i = size_; i > size_ - odd; --i) substitute_backward<1>(i - 1, x.data());
  for (std::size_t i = size_ - odd; i > 0; i -= tile) substitute_backward<tile>(i - tile, x.data());
}

}  // namespace kindling::KINDLING_ISA
