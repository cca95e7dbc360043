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

  // Cuts the lane off from the matrices that it has held so far.
  void reset(std::size_t lane, bool always_pivot);

  // A singular lane's solutions are NaN. The pivots are the lane-wise LU's, also where KLU takes
  // over.
  Pivots factor(ConstSpan values, Mask wanted, ConstSpan seeds = {});
  // Those of the lanes that were wanted which KLU took.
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
