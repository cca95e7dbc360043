#include "bdf/growth_watch.hpp"

#include "bdf/tuning.hpp"
#include "simd/maths.hpp"

namespace kindling::KINDLING_ISA {

void GrowthWatch::note_unresolved(ConstSpan y, ConstSpan tolerances) {
  for (std::size_t i = 0; i < y.size(); ++i) {
    unresolved_[i] = ones_where(abs(y[i]) < tuning::least_resolved * tolerances[i]);
  }
}

// The suspects that do not grow from the other suspects alone are dropped, until none is left or
// none drops. What remains has U x > x in each of its components, which shows an eigenvalue of U
// above one (Collatz and Wielandt), and so one of J above zero.
Mask GrowthWatch::find(Mask lanes, const History& history, ConstSpan tolerances, Real time,
                       NewtonSolver& newton) {
  const Real least_rate = tuning::least_growth_power / time;
  const Real least_share = 1.0 - exp(-least_rate * history.spans().length[0]);
  const auto shows = [&](std::size_t i) { return abs(history[i][0]) > tolerances[i]; };
  Mask open = no_lanes();
  for (std::size_t i = 0; i < suspects_.size(); ++i) {
    const Real y = history[i][0];
    const Real increment = history[i][1];
    const Mask suspect = (unresolved_[i] > 0.0) & (increment * y > least_share * square(y));
    suspects_[i] = select(suspect, increment, 0.0);
    open = open | (suspect & shows(i));
  }
  open = open & lanes;

  // Half the rate is enough, since the Jacobian is a window old.
  const Real least_gain = 1.0 + 0.5 * least_rate * newton.factored_gamma();
  Mask found = no_lanes();
  while (any(open)) {
    const ConstSpan next = newton.propagate(suspects_, open);
    Mask dropped = no_lanes();
    Mask left = no_lanes();
    for (std::size_t i = 0; i < suspects_.size(); ++i) {
      const Mask grows = next[i] * suspects_[i] > least_gain * square(suspects_[i]);
      dropped = dropped | ((suspects_[i] != 0.0) & !grows);
      left = left | (grows & shows(i));
      suspects_[i] = select(grows, suspects_[i], 0.0);
    }
    found = found | (open & left & !dropped);
    open = open & left & dropped;
  }
  return found;
}

}  // namespace kindling::KINDLING_ISA
