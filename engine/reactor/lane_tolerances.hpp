// Turns the user's atol into each species' absolute tolerance.
#pragma once

#include "bdf/system.hpp"
#include "reactor/cell_problem.hpp"
#include "reactor/lane_reactor.hpp"
#include "reactor/reactor_model.hpp"

namespace kindling::KINDLING_ISA {

class LaneTolerances {
 public:
  explicit LaneTolerances(const ReactorModel& model) : model_(model) {}

  void load(std::size_t lane, const CellProblem& cell, const Attempt& attempt);
  // In the units of the state, where the reactor has taken its Jacobian.
  void update(const LaneReactor& reactor, const Linearisation& at, Tolerances& tolerances);

 private:
  const ReactorModel& model_;
  Real atol_{1.0};
  Real rtol_{1.0};
  Real duration_s_{1.0};
  Real temperature_share_{1.0};
  Mask ends_at_event_ = no_lanes();
  Real activity_{0.0};  // the fastest change of any mass fraction so far
};

}  // namespace kindling::KINDLING_ISA
