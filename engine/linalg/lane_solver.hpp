// Solves a linear system in every lane: by the lane-wise LU where it is sound, else by KLU.
#pragma once

#include <array>
#include <memory>
#include <vector>

#include "linalg/klu.hpp"
#include "linalg/lane_lu.hpp"
#include "simd/lanes.hpp"

namespace kindling::KINDLING_ISA {

class LaneSolver {
 public:
  explicit LaneSolver(const LuPattern& pattern) : pattern_(pattern), lanes_(pattern) {}

  // Forgets the lane's earlier matrices, so that its next cell does not depend on them.
  void reset(std::size_t lane, bool always_pivot);

  // A singular lane's solutions are NaN. The pivots are the lane-wise LU's, also where KLU takes
  // over.
  Pivots factor(ConstSpan values, Mask wanted, ConstSpan seeds = {});
  // The lanes whose last matrix KLU has factored.
  [[nodiscard]] Mask pivoted() const { return pivoted_; }
  void solve(Span x, Mask wanted);

 private:
  const LuPattern& pattern_;
  LaneLu lanes_;
  Mask always_pivot_ = no_lanes();
  Mask pivoted_ = no_lanes();
  // KLU and its buffers are allocated when first needed.
  std::array<std::unique_ptr<Klu>, lane_count> klu_;
  std::vector<double> scalars_;
  Vector right_side_;
};

}  // namespace kindling::KINDLING_ISA
