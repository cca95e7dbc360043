// Finds the times at which a KPP model's rates switch or turn, as they follow the clock or a
// series.
//
// The error test sees only the ends of a step, so it would miss a pulse between them. It cannot
// miss a change that goes one way. So the formulas are bounded over a stretch of time, which is
// halved until the bounds show that each keeps its direction there.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "bdf/settings.hpp"
#include "mechanism/enclosure.hpp"
#include "reactor/reactor_model.hpp"

namespace kindling {

// Times count from the interval's start.
class RateCourse {
 public:
  // The two sides of a switch, which differ by a rounding.
  struct Switch {
    double before_s = 0;
    double after_s = 0;
  };

  explicit RateCourse(const ReactorModel& model) : model_(model) {}

  // The first time at which an IF, MIN, MAX, ABS or FLOOR takes another branch.
  std::optional<Switch> next_switch(const CellProblem& interval, double until_s);
  // The next time at which a rate turns or the sun rises or sets, if that is before `limit`. No row
  // of a series and no switch lies before the limit.
  Breakpoint next_turn(const CellProblem& interval, double time_s, Breakpoint limit);

 private:
  void enclose_nodes(const CellProblem& interval, std::span<const Index> nodes, double from_s,
                     double to_s);
  [[nodiscard]] Enclosure enclose_parameter(const CellProblem& interval, std::size_t parameter,
                                            double from_s, double to_s) const;
  [[nodiscard]] Breakpoint next_sun_event(const CellProblem& interval, double time_s) const;
  bool has_switched(const CellProblem& interval, double time_s);
  [[nodiscard]] double branch(Index node) const;
  [[nodiscard]] bool switches_at_most_once(Index node, double rtol) const;
  bool note_directions();

  const ReactorModel& model_;
  std::vector<Enclosure> nodes_;
  std::vector<double> first_branches_;  // of each switch
  std::vector<double> directions_;      // of each course so far, as a slope
};

}  // namespace kindling
