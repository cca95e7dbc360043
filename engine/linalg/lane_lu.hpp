// An LU without pivoting, of another matrix in every lane.
#pragma once

#include "linalg/lu_pattern.hpp"
#include "simd/lanes.hpp"

namespace kindling::KINDLING_ISA {

// `scale` times the values, which follow Sparsity::entries.
struct LaneMatrix {
  ConstSpan values;
  Real scale{1.0};
};

// The entries that an LU may drop. As it is made, it allows none.
struct DropTolerance {
  explicit DropTolerance(std::size_t size) : rows(zeros(size)), columns(rows) {}

  // An entry may be dropped where |a_ij| <= rows[i] columns[j].
  Vector rows;
  Vector columns;
};

class LaneLu {
 public:
  virtual ~LaneLu() = default;

  virtual void factor(const LaneMatrix& matrix, const DropTolerance& drop, Mask wanted) = 0;
  [[nodiscard]] ConstSpan inverse_pivots() const { return inverse_pivots_; }  // by unknown
  virtual void solve(Span x) = 0;
  [[nodiscard]] virtual LuWork work() const = 0;  // with the last matrix

 protected:
  explicit LaneLu(std::size_t size) : inverse_pivots_(zeros(size)) {}

  Vector inverse_pivots_;
};

}  // namespace kindling::KINDLING_ISA
