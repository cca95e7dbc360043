// Finds components that multiply by themselves while they are too small for the error test to see.
//
// Radicals before ignition and the seed of an autocatalysis are such. They decide the result, and
// nothing holds the step to them. Many other traces rise just as fast, but only because resolved
// components feed them. The two differ in what the Jacobian makes of them on their own.
#pragma once

#include "bdf/history.hpp"
#include "bdf/newton.hpp"

namespace kindling::KINDLING_ISA {

class GrowthWatch {
 public:
  explicit GrowthWatch(std::size_t size) : unresolved_(zeros(size)), suspects_(unresolved_) {}

  // At the start of a window.
  void note_unresolved(ConstSpan y, ConstSpan tolerances);
  // At its end, when `time` has passed: those of the lanes in which such growth has come above the
  // tolerance.
  Mask find(Mask lanes, const History& history, ConstSpan tolerances, Real time,
            NewtonSolver& newton);

 private:
  Vector unresolved_;  // one or zero
  Vector suspects_;    // their last increments, and zero for the others
};

}  // namespace kindling::KINDLING_ISA
