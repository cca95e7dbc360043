// The top of a quantity Q or of its slope, whose condition is a difference of Q's values around it.
#pragma once

#include "studies/sensitivity/gauge.hpp"

namespace kindling {

// The sum of a_j Q(t_j) that is Q' at a peak, Q'' at the steepest point, or the tangent's value at
// the intercept. It is exact for a change that only shifts Q.
struct Difference {
  std::vector<AdjointJump> jumps;  // each a_j times Q's gradient
  double speed = 0;                // at which the sum changes as the event moves
  bool has_top = false;            // between the t_j
  double shift_s = 0;              // of that top from the event's, as a size
  double uncertainty = 0;          // of the delay's derivatives
};

class Top {
 public:
  Top(Gauge& gauge, const Event& event);

  // It lies at a kink or at the end, and stays there whatever the rates.
  [[nodiscard]] bool is_pinned() const { return is_pinned_; }
  // Where Q or its slope jumps at the top, this is on the event's side.
  [[nodiscard]] double time_s() const { return time_s_; }
  // Its uncertainty is infinite if none is found.
  [[nodiscard]] Difference best_difference() const;

 private:
  [[nodiscard]] bool is_of_value() const;
  [[nodiscard]] double height(double time_s) const;
  [[nodiscard]] double find_width() const;
  [[nodiscard]] Difference difference(double width_s) const;

  Gauge& gauge_;
  const Event& event_;
  double time_s_;
  Interval smooth_;
  double width_s_ = 0;  // within which the height stays close to the top's
  bool is_pinned_;
};

}  // namespace kindling
