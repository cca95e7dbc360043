// A result whose derivatives are wanted, as a weighted sum of changes of the forward solution.
#pragma once

#include <functional>
#include <vector>

#include "studies/quantity.hpp"

namespace kindling {

// d ln(result) is the sum of each kick's weights times the change of the state at its time.
struct Kick {
  double time_s = 0;
  std::vector<double> weights;
};

struct Target {
  std::vector<Kick> kicks;     // in the order of their times
  double by_density = 0;       // what it owes directly to ln(the density or pressure at the start)
  double by_temperature = 0;   // and to an isothermal reactor's T
  Status status = Status::ok;  // or why there is no derivative
};

// Gives the forward solution and its slope at a time since the cell's start.
using StateAt = std::function<void(double time_s, std::span<double> y, std::span<double> slope)>;

// An event at which a sum of values of one quantity keeps its level.
struct Event {
  enum Shape { level, half_peak, peak, steepest, intercept };

  Shape shape = level;
  Quantity of;
  double time_s = 0;    // at which the shape is found
  double origin_s = 0;  // of the quantity's first value, and of the delay
  double peak_s = 0;    // for half_peak
  double delay_s = 0;
  double end_s = 0;  // of the forward solution
  // How the level follows the first state, where it is not the first value and a constant.
  std::vector<double> level_by_state;
};

Target value_target(const ReactorModel& model, const CellProblem& cell, Quantity of, double time_s,
                    const StateAt& state_at);
Target delay_target(const ReactorModel& model, const CellProblem& cell, const Event& event,
                    const StateAt& state_at);

}  // namespace kindling
