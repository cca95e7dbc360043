// Absolute tolerances for a cell's species: the user's, tightened where a trace decides the
// outcome.
#pragma once

#include "reactor/cell_problem.hpp"
#include "reactor/lane_reactor.hpp"
#include "reactor/reactor_model.hpp"

namespace kindling::KINDLING_ISA {

class LaneTolerances {
 public:
  explicit LaneTolerances(const ReactorModel& model) : model_(model) {}

  void load(std::size_t lane, const CellProblem& cell);
  // After the reactor has taken its Jacobian at y. In the units of the state.
  void update(const LaneReactor& reactor, ConstSpan y, ConstSpan f, Span tolerances);

 private:
  const ReactorModel& model_;
  Real atol_{1.0};
  Real partner_share_{0.0};
  Real duration_s_{1.0};
  Real activity_{0.0};  // the fastest change of any mass fraction so far
};

}  // namespace kindling::KINDLING_ISA
