#include "linalg/dense_lu.hpp"

#include <algorithm>

namespace kindling::KINDLING_ISA {
namespace {

constexpr std::size_t tile = 4;
// A tile's multipliers stay in registers: 16 of AVX-512's 32, or 8 of the others' 16.
constexpr std::size_t tile_rows = lane_count >= 8 ? 4 : 2;
// A large matrix is factored in bands of this many rows, which stay in the second-level cache while
// all later rows meet them.
constexpr std::size_t band = lane_count >= 8 ? 16 : 24;
// The sums of that update stay in registers: 24 of 32, or 12 of 16.
constexpr std::size_t sum_rows = lane_count >= 8 ? 6 : 3;

}  // namespace

// Subtracts multiples of `Pivots` finished rows from `Rows` later ones, in one pass over them.
template <std::size_t Rows, std::size_t Pivots>
void DenseLu::eliminate(std::size_t first_row, std::size_t first_pivot, std::size_t end_column) {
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
  for (std::size_t j = Pivots; j < end_column - first_pivot; ++j) {
    std::array<Real, Pivots> upper;
    for (std::size_t p = 0; p < Pivots; ++p) upper[p] = source[p * n + j];
    for (std::size_t r = 0; r < Rows; ++r) {
      Real value = target[r * n + j];
      for (std::size_t p = 0; p < Pivots; ++p) value -= multiplier[r][p] * upper[p];
      target[r * n + j] = value;
    }
  }
}

// Subtracts the band's rows from a block of later ones, whose multipliers are known.
template <std::size_t Rows, std::size_t Columns>
void DenseLu::update(std::size_t first_row, std::size_t first_column, std::size_t first_pivot) {
  const std::size_t n = size_;
  Real* const target = row(first_row) + first_column;
  const Real* const lower = row(first_row) + first_pivot;
  const Real* upper = row(first_pivot) + first_column;
  std::array<Real, Rows * Columns> sums;
#pragma GCC unroll 32
  for (std::size_t k = 0; k < sums.size(); ++k) sums[k] = target[k / Columns * n + k % Columns];
  for (std::size_t p = 0; p < band; ++p, upper += n) {
#pragma GCC unroll 32
    for (std::size_t k = 0; k < sums.size(); ++k)
      sums[k % Rows * Columns + k / Rows] -= lower[k % Rows * n + p] * upper[k / Rows];
  }
#pragma GCC unroll 32
  for (std::size_t k = 0; k < sums.size(); ++k) target[k / Columns * n + k % Columns] = sums[k];
}

template <std::size_t Rows>
void DenseLu::meet_band(std::size_t first_row, std::size_t first_pivot) {
  const std::size_t end = first_pivot + band;
  for (std::size_t pivot = first_pivot; pivot < end; pivot += tile)
    eliminate<Rows, tile>(first_row, pivot, end);
  std::size_t j = end;
  for (; j + tile <= size_; j += tile) update<Rows, tile>(first_row, j, first_pivot);
  for (; j < size_; ++j) update<Rows, 1>(first_row, j, first_pivot);
}

void DenseLu::factor_band(std::size_t first_row, std::size_t end_row) {
  for (std::size_t first = first_row; first < end_row; first += tile) {
    const std::size_t end = std::min(first + tile, end_row);
    for (std::size_t pivot = first_row; pivot < first; pivot += tile) {
      std::size_t i = first;
      for (; i + tile_rows <= end; i += tile_rows) eliminate<tile_rows, tile>(i, pivot, size_);
      for (; i < end; ++i) eliminate<1, tile>(i, pivot, size_);
    }
    for (std::size_t pivot = first; pivot < end; ++pivot) {
      row(pivot)[pivot] = 1.0 / row(pivot)[pivot];
      for (std::size_t i = pivot + 1; i < end; ++i) eliminate<1, 1>(i, pivot, size_);
    }
  }
}

void DenseLu::factor() {
  std::size_t first = 0;
  for (; size_ - first >= 2 * band; first += band) {
    factor_band(first, first + band);
    std::size_t i = first + band;
    for (; i + sum_rows <= size_; i += sum_rows) meet_band<sum_rows>(i, first);
    for (; i < size_; ++i) meet_band<1>(i, first);
  }
  factor_band(first, size_);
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
