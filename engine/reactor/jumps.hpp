// Splits a cell's span into intervals, at the times where an input or a rate jumps.
#pragma once

#include <optional>
#include <span>

#include "reactor/rate_course.hpp"

namespace kindling {

struct Jump {
  // Since the interval's start. They differ by a rounding where a rate switches.
  double before_s = 0;
  double after_s = 0;
  double clock_s = 0;
};

class Jumps {
 public:
  explicit Jumps(const ReactorModel& model) : model_(model), course_(model) {}

  // The first before the problem's end. One at its very start counts only for a cell's first
  // interval.
  std::optional<Jump> next(const CellProblem& interval, bool is_first);
  // Makes the problem that goes on from the state y, which has reached the jump.
  void take(const Jump& jump, std::span<const double> y, CellProblem& interval) const;

 private:
  const ReactorModel& model_;
  RateCourse course_;
};

}  // namespace kindling
