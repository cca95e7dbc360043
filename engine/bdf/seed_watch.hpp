// Keeps account of components that have fallen out of sight, since they may be seeds of growth.
#pragma once

#include "bdf/history.hpp"
#include "bdf/newton.hpp"

namespace kindling::KINDLING_ISA {

class SeedWatch {
 public:
  explicit SeedWatch(std::size_t size)
      : largest_(zeros(size)), bounds_(largest_), limits_(largest_) {}

  // For a lane that follows traces.
  void reset(std::size_t lane);
  // At the start of a window. Returns `seeds`, which is zero where a component has been exactly
  // zero all along, and so cannot grow. That is not known yet in the lanes that enter.
  ConstSpan note(Mask entering, const History& history, ConstSpan tolerances, Span seeds);
  // After that: the lanes in which a component that was resolved is now below its tolerance.
  [[nodiscard]] Mask has_fallen() const { return has_fallen_; }
  // At its end: those of the lanes in which what was lost may have grown back.
  Mask find_return(Mask lanes, const History& history, const Tolerances& tolerances, Real time,
                   NewtonSolver& newton);

 private:
  Vector largest_;  // of each component so far
  Vector bounds_;   // on what has been lost of it
  Vector limits_;   // of those bounds
  Mask has_fallen_ = no_lanes();
  Real time_{0.0};  // of those
};

}  // namespace kindling::KINDLING_ISA
