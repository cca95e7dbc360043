// LU without pivoting of a dense matrix in every lane, in register tiles.
#pragma once

#include "simd/lanes.hpp"

namespace kindling::KINDLING_ISA {

class DenseLu {
 public:
  explicit DenseLu(std::size_t size) : size_(size), values_(zeros(size * size)) {}

  [[nodiscard]] Real* row(std::size_t i) { return values_.data() + i * size_; }
  [[nodiscard]] const Real* row(std::size_t i) const { return values_.data() + i * size_; }
  [[nodiscard]] ConstSpan values() const { return values_; }

  // In place. L has a unit diagonal, and the diagonal stores the inverse of U's.
  void factor();
  void solve(Span x) const;

 private:
  template <std::size_t Rows, std::size_t Pivots>
  void eliminate(std::size_t first_row, std::size_t first_pivot, std::size_t end_column);
  template <std::size_t Rows, std::size_t Columns>
  void update(std::size_t first_row, std::size_t first_column, std::size_t first_pivot);
  template <std::size_t Rows>
  void meet_band(std::size_t first_row, std::size_t first_pivot);
  void factor_band(std::size_t first_row, std::size_t end_row);
  template <std::size_t Rows>
  void substitute_forward(std::size_t first_row, Real* x) const;
  template <std::size_t Rows>
  void substitute_backward(std::size_t first_row, Real* x) const;

  std::size_t size_;
  Vector values_;
};

}  // namespace kindling::KINDLING_ISA
