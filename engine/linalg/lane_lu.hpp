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
  void solve(Span x);

 private:
  void reduce_row(std::size_t k, ConstSpan values);
  void store_row(std::size_t k);

  const LuPattern& pattern_;
  Vector lower_;
  Vector upper_;
  Vector inverse_pivots_;
  DenseLu dense_;
  Vector row_;  // the row being reduced, spread out; all zero between rows
  Vector dense_x_;
};

}  // namespace kindling::KINDLING_ISA
