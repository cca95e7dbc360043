// Solves a linear system in every lane: by the lane-wise LU where that is sound, and else by KLU.
#pragma once

#include <array>
#include <memory>
#include <vector>

#include "linalg/klu.hpp"
#include "linalg/lane_lu.hpp"
#include "simd/lanes.hpp"

namespace kindling::KINDLING_ISA {

// What the pivots say of each lane's matrix, if that is scaled like I - g J.
struct Pivots {
  Mask sound = !no_lanes();  // all are large enough to do without pivoting
  // One is no more than the rounding of its row, which pivoting cannot mend.
  Mask cancelled = no_lanes();
  // The determinant is below zero, so J has a real eigenvalue above 1 / g.
  Mask odd_negative = no_lanes();
  // This also shows two such eigenvalues, but may come from a part of J that the rest holds in
  // check.
  Mask any_negative = no_lanes();
  Mask negative_without_seed = no_lanes();  // which the two above leave out
};

class LaneSolver {
 public:
  explicit LaneSolver(const LuPattern& pattern);

  // Forgets the lane's earlier matrices, so that its next cell does not depend on them.
  void reset(std::size_t lane, bool always_pivot);

  // A singular lane's solutions are NaN. The pivots are the lane-wise LU's, also where KLU takes
  // over. The sign of one counts unless its unknown has a zero in `seeds`.
  Pivots factor(const LaneMatrix& matrix, Mask wanted, ConstSpan seeds = {});
  // For the next factor().
  [[nodiscard]] DropTolerance& drop_tolerance() { return drop_; }
  // The lanes whose last matrix KLU has factored.
  [[nodiscard]] Mask pivoted() const { return pivoted_; }
  void solve(Span x, Mask wanted);
  [[nodiscard]] LuWork work() const { return lu_->work(); }  // of the last factor()

 private:
  [[nodiscard]] Pivots inspect(const LaneMatrix& matrix, ConstSpan seeds) const;

  const LuPattern& pattern_;
  DropTolerance drop_;
  std::unique_ptr<LaneLu> lu_;
  Mask always_pivot_ = no_lanes();
  Mask pivoted_ = no_lanes();
  // KLU and its buffers are allocated when first needed.
  std::array<std::unique_ptr<Klu>, lane_count> klu_;
  std::vector<double> scalars_;
  Vector right_side_;
};

}  // namespace kindling::KINDLING_ISA
