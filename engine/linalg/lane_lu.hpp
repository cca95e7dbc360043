// Sparse LU on a fixed pattern, without pivoting, in every lane at once.
#pragma once

#include "linalg/dense_lu.hpp"
#include "linalg/lu_pattern.hpp"
#include "simd/lanes.hpp"

namespace kindling::KINDLING_ISA {

class LaneLu {
 public:
  explicit LaneLu(const LuPattern& pattern);

  // Returns the lanes whose pivots are all large enough, for a matrix that is scaled like I - g J.
  [[nodiscard]] Mask factor(ConstSpan values);
  void solve(Span unknowns);

 private:
  void factor_sparse_rows(const Real* values);
  void reduce_dense_rows(const Real* values);

  [[nodiscard]] Real* lower() { return factors_.data(); }
  [[nodiscard]] Real* upper() { return factors_.data() + pattern_.first_upper(); }
  [[nodiscard]] Real* inverse_pivots() { return factors_.data() + pattern_.first_pivot(); }

  const LuPattern& pattern_;
  Vector factors_;
  DenseLu dense_;
  Vector panel_;  // the multipliers of the rows being reduced
  Vector dense_x_;
};

}  // namespace kindling::KINDLING_ISA
