// Takes a history across a kink of f, where y' or y'' jumps.
//
// The formula and its error estimate assume that one polynomial fits the past and the next step. So
// the past is replaced by the one that the new piece of f would have had: the jumps are measured on
// both sides, and their parabola is added to it. A fresh start would cost a stiff system tens of
// steps at each kink, and the errors of its low orders would add up over the rows of a series.
#pragma once

#include "bdf/history.hpp"
#include "bdf/newton.hpp"
#include "bdf/quadrature.hpp"

namespace kindling::KINDLING_ISA {

class KinkCrossing {
 public:
  KinkCrossing(System& system, NewtonSolver& newton, History& history);
  // Null, as at first, for none.
  void set_quadrature(Quadrature* quadrature);

  // The lanes stand at the kink, and the system is still on its old piece.
  void look_back(Mask lanes, Real time, Real order);
  // The system is now on the new piece, on which the next step has this length.
  void cross(Mask lanes, Real time, Real order, Real step);

 private:
  void measure(Mask lanes, Real time, Real order, double side, Real step);
  void add_correction(Mask lanes, Real weight, ConstSpan y);

  System& system_;
  NewtonSolver& newton_;
  History& history_;
  Quadrature* quadrature_ = nullptr;
  Vector y_;       // at the kink
  Vector nearby_;  // y a moment before or after it
  Vector z_;
  Vector f_;
  Vector integrands_;

  // Over the state and then the integrals. U is the inverse of the Newton matrix for gamma.
  Vector slope_;      // the jump in y'
  Vector curvature_;  // gamma U times the jump in y''
};

}  // namespace kindling::KINDLING_ISA
