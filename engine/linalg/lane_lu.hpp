// Sparse LU on a fixed pattern, without pivoting, in every lane at once.
#pragma once

#include "codegen/stages.hpp"
#include "linalg/dense_lu.hpp"
#include "linalg/lu_pattern.hpp"
#include "simd/lanes.hpp"

namespace kindling::KINDLING_ISA {

// What the pivots say of each lane's matrix, if that is scaled like I - g J.
struct Pivots {
  Mask sound;      // all are large enough to do without pivoting
  Mask cancelled;  // one is no more than the rounding of its row, which pivoting cannot mend
  // The determinant is below zero, so J has a real eigenvalue above 1 / g.
  Mask odd_negative;
  // This also shows two such eigenvalues, but may come from a part of J that the rest holds in
  // check.
  Mask any_negative;
};

class LaneLu {
 public:
  explicit LaneLu(const LuPattern& pattern);
  LaneLu(const LaneLu&) = delete;
  LaneLu& operator=(const LaneLu&) = delete;

  // As Stages needs them.
  [[nodiscard]] std::vector<ConstSpan> arrays() const { return {factors_, dense_.values()}; }
  void compute(LuStage stage, Span external);

  // The sign of a pivot counts unless its unknown has a zero in `seeds`.
  [[nodiscard]] Pivots factor(ConstSpan values, ConstSpan seeds = {});
  void solve(Span unknowns) { stages_.run(*this, LuStage::solve, unknowns); }

 private:
  void factor_sparse_rows(const Real* values);
  void reduce_dense_rows(const Real* values);
  void substitute(Span unknowns);
  [[nodiscard]] Pivots inspect(const Real* values, ConstSpan seeds);

  [[nodiscard]] Real* lower() { return factors_.data(); }
  [[nodiscard]] Real* upper() { return factors_.data() + pattern_.first_upper(); }
  [[nodiscard]] Real* inverse_pivots() { return factors_.data() + pattern_.first_pivot(); }

  const LuPattern& pattern_;
  Vector factors_;
  DenseLu dense_;
  Vector panel_;  // the multipliers of the rows being reduced
  Vector dense_x_;
  Stages stages_;
};

}  // namespace kindling::KINDLING_ISA
