#include "bdf/seed_watch.hpp"

#include "bdf/tuning.hpp"
#include "simd/maths.hpp"

namespace kindling::KINDLING_ISA {

void SeedWatch::reset(std::size_t lane) {
  for (Real& bound : bounds_) set_lane(bound, lane, 0);
  set_lane(time_, lane, 0);
}

ConstSpan SeedWatch::note(Mask entering, const History& history, ConstSpan tolerances, Span seeds) {
  Mask has_fallen = no_lanes();
  for (std::size_t i = 0; i < seeds.size(); ++i) {
    const Real size = abs(history[i][0]);
    const Real tolerance = tolerances[i];
    const Real largest = largest_[i] = max(select(entering, 0.0, largest_[i]), size);
    has_fallen = has_fallen | ((size < tolerance) & (largest > tuning::least_resolved * tolerance));
    seeds[i] = select(entering, 1.0, largest);
  }
  has_fallen_ = has_fallen;
  return seeds;
}

// The bounds follow the linearised equations among themselves. One implicit Euler step gives their
// shape and their rate of growth, which then counts for all the time since the last call.
Mask SeedWatch::find_return(Mask lanes, const History& history, const Tolerances& tolerances,
                            Real time, NewtonSolver& newton) {
  const Real elapsed = time - time_;
  time_ = select(lanes, time, time_);
  Real before(0.0);
  for (std::size_t i = 0; i < bounds_.size(); ++i) {
    const Real bound = max(bounds_[i], tolerances.lost[i]);
    limits_[i] =
        select(tolerances.lost[i] > 0.0, tuning::most_regrowth * tolerances.lost[i], limits_[i]);
    const Mask is_known = abs(history[i][0]) > tuning::found_again * bound;
    before += bounds_[i] = select(lanes, select(is_known, 0.0, bound), bounds_[i]);
  }
  lanes = lanes & (before > 0.0);
  if (!any(lanes)) return lanes;

  const ConstSpan next = newton.propagate(bounds_, lanes);
  const Real after = sum_of(
      bounds_.size(), [&](std::size_t i) { return select(bounds_[i] > 0.0, abs(next[i]), 0.0); });
  const Real rate = (1.0 - before / after) / newton.factored_gamma();
  const Real growth = select(after > before, exp(rate * elapsed) * (before / after), 1.0);
  Mask found = no_lanes();
  for (std::size_t i = 0; i < bounds_.size(); ++i) {
    bounds_[i] = select(lanes & (bounds_[i] > 0.0), growth * abs(next[i]), bounds_[i]);
    found = found | (bounds_[i] > limits_[i]);
  }
  return lanes & found;
}

}  // namespace kindling::KINDLING_ISA
