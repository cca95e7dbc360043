// Stops reactions where a reactant runs out, and sees that Newton's method keeps up with that.
//
// The law of mass action stops by itself. Two things do not: a rate of order below one, which
// LaneFactors bends down to zero, and a source that drains a species, which then reacts as if it
// were zero while it is in deficit. Both put a kink into the equations.
#pragma once

#include "bdf/system.hpp"
#include "kinetics/lane_factors.hpp"
#include "reactor/cell_problem.hpp"
#include "reactor/reactor_model.hpp"

namespace kindling::KINDLING_ISA {

class LaneExhaustion {
 public:
  LaneExhaustion(const ReactorModel& model, const LaneFactors& factors);

  void load(std::size_t lane, const CellProblem& cell, const Supply& over_span);
  // Sets the deficits among the concentrations to zero.
  void clip(Span concentrations) const;
  // Clears their columns in the kinetics' Jacobian, and notes on which side of each kink it is.
  void linearise(ConstSpan y, ConstSpan f, Span values);
  // After linearise(): does the same to a change of the concentrations.
  void clear_deficits(Span changes) const;
  // After linearise(): makes the tolerances fine enough for the kinks.
  void tighten(Tolerances& tolerances, Real density);
  // The lanes in which a species has since crossed to the side where it is far less stiff, so that
  // the Newton matrix would damp more than a tolerance of its residual away.
  [[nodiscard]] Mask crossed(Real gamma, ConstSpan y, ConstSpan residual) const;

 private:
  const ReactorModel& model_;
  const LaneFactors& factors_;
  Vector floors_;  // per species: zero if it is drained, else minus infinity
  Mask drained_ = no_lanes();
  // As of the last Jacobian:
  Vector reacting_;  // per species: one, or zero in deficit
  Vector loss_rates_;
  Vector tolerances_;
  Vector power_slopes_;
};

}  // namespace kindling::KINDLING_ISA
