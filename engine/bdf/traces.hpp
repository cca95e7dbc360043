// The one account of traces: components that are below their absolute tolerance.
//
// The error test does not see a trace, and need not, unless the trace multiplies by itself. Then it
// decides the result, and a step that is longer than its e-folding time damps it. So a policy
// either watches or follows the traces. One that watches takes its long steps, and fails as soon as
// such growth shows, in a pivot or in the traces' own changes. One that follows gives each moving
// trace a tolerance that is a share of its size, and fails only if a trace that has fallen beyond
// its reach may have grown back. Both need a Jacobian that shows the growth, so the LU keeps the
// traces' couplings, and no lane in which something has fallen ends on an old Jacobian.
#pragma once

#include "bdf/history.hpp"
#include "bdf/newton.hpp"

namespace kindling::KINDLING_ISA {

class TraceWatch {
 public:
  explicit TraceWatch(std::size_t size);

  void reset(std::size_t lane, const Attempt& attempt);
  // For a lane in which nothing that matters can grow any more.
  void stop_following(std::size_t lane) { set_lane(follows_, lane, false); }

  // These come in this order at the start of a window, where the Jacobian has been taken.
  void tighten(const Linearisation& at, Real rtol, Tolerances& tolerances);
  void note(const Linearisation& at, const History& history, ConstSpan tolerances);
  void keep_couplings(const Accuracy& accuracy, DropTolerance& drop) const;
  // Zero where a component has been exactly zero all along, and so cannot grow.
  [[nodiscard]] ConstSpan seeds() const { return seeds_; }
  // The lanes whose steps may have damped a growing mode already.
  [[nodiscard]] Mask find_damped(const Pivots& pivots) const {
    return watches_ & pivots.any_negative;
  }
  // For the window whose first step reaches this time.
  [[nodiscard]] Real longest_step(Real reached, Real duration, int window) const;

  // The lanes in which the traces may not hold a step of this length down any further.
  [[nodiscard]] Mask find_exempt(Real step, Real time, Real piece_length) const;
  // At the end of a window: those of the lanes whose attempt has failed.
  Mask find_failures(Mask lanes, const History& history, ConstSpan tolerances, Real time,
                     NewtonSolver& newton);

 private:
  Mask find_growth(Mask lanes, const History& history, ConstSpan tolerances, Real time,
                   NewtonSolver& newton);
  Mask find_return(Mask lanes, const History& history, Real time, NewtonSolver& newton);

  Mask watches_ = no_lanes();
  Mask follows_ = no_lanes();
  Mask has_fallen_ = no_lanes();  // a component that was resolved is now below its tolerance
  Real clock_{0.0};
  Real checked_time_{0.0};  // of the bounds
  // For each component:
  Vector seeds_;
  Vector largest_;     // so far
  Vector unresolved_;  // one or zero, at the start of the window
  Vector suspects_;    // its last increment if it may be multiplying, and else zero
  Vector fell_;        // one if it has fallen while it was followed
  Vector lost_;        // the size at which it fell beyond reach, while it is there
  Vector bounds_;      // on what has been lost of it
  Vector limits_;      // of those bounds
};

}  // namespace kindling::KINDLING_ISA
