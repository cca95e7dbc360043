// Absolute tolerances for a cell's species: the user's, tightened where a trace decides the
// outcome.
#pragma once

#include "bdf/system.hpp"
#include "reactor/cell_problem.hpp"
#include "reactor/lane_reactor.hpp"
#include "reactor/reactor_model.hpp"

namespace kindling::KINDLING_ISA {

class LaneTolerances {
 public:
  // Where the reactor has taken its Jacobian.
  struct Point {
    Real time;
    ConstSpan y;
    ConstSpan f;
    ConstSpan slope;     // y' by the history
    ConstSpan diagonal;  // of the Jacobian
  };

  explicit LaneTolerances(const ReactorModel& model) : model_(model) {}

  void load(std::size_t lane, const CellProblem& cell);
  // In the units of the state.
  void update(const LaneReactor& reactor, const Point& at, Tolerances& tolerances);

 private:
  void follow_growth(const Point& at, Span tolerances) const;

  const ReactorModel& model_;
  Real atol_{1.0};
  Real rtol_{1.0};
  Real duration_s_{1.0};
  Real activity_{0.0};  // the fastest change of any mass fraction so far
  Mask follows_growth_ = no_lanes();
};

}  // namespace kindling::KINDLING_ISA
