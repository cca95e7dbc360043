// The quasi-steady species' balances: their start, and their rows of the Newton matrix.
#pragma once

#include "linalg/lane_solver.hpp"
#include "linalg/threshold_lu.hpp"
#include "reactor/lane_reactor.hpp"

namespace kindling::KINDLING_ISA {

class LaneQuasiSteady {
 public:
  LaneQuasiSteady(const ReactorModel& model, LaneReactor& reactor);

  // Gives the lane's state the values that balance it at its start. False if it finds none.
  [[nodiscard]] bool balance(std::size_t lane, Span y);

  // Gives the balances' rows of the Newton matrix pivots near one.
  void scale_balances(ConstSpan jacobian, Real gamma, Span row_scales);
  // After that: the diagonal of M in the scaled row of that entry of the state.
  [[nodiscard]] Real mass(std::size_t entry) const { return masses_[entry - block_.first]; }

  // For complete(), from the reactor's Jacobian.
  void factor(ConstSpan jacobian);
  // Gives a change of the state the part that keeps the balances.
  void complete(ConstSpan jacobian, Span change);

 private:
  void find_coefficients(ConstSpan y);
  void evaluate(ConstSpan values);
  void guess(Span values);
  bool iterate(Mask lane, Span values);
  void scale_rows();

  const QuasiSteadyPlan& plan_;
  Block block_;
  LaneReactor& reactor_;
  LaneSolver solver_;
  ThresholdLu start_lu_;  // without KLU, since it also runs for lanes that do not start
  DropTolerance exact_;
  Vector f_;
  Vector gross_rates_;
  Vector coefficients_;  // of each direction
  Vector matrix_;        // minus the block of the Jacobian
  // Per species:
  Vector gains_;
  Vector losses_;
  Vector inverses_;
  Vector row_scales_;
  Vector last_;
  Vector masses_;
};

}  // namespace kindling::KINDLING_ISA
