// A result whose derivatives are wanted, as a weighted sum of changes of the forward solution.
#pragma once

#include <cmath>
#include <functional>
#include <vector>

#include "studies/quantity.hpp"

namespace kindling {

// d ln(result) is the sum of each jump's weights times the change of the state at its time.
struct AdjointJump {
  double time_s = 0;
  std::vector<double> weights;
  double product = 0;             // of the weights and dy/dt
  bool is_in_difference = false;  // so the next jump nearly cancels it

  void scale(double factor) {
    for (double& weight : weights) weight *= factor;
    product *= factor;
  }
};

struct Target {
  std::vector<AdjointJump> jumps;  // in the order of their times
  double by_density = 0;      // what it owes directly to ln(the density or pressure at the start)
  double by_temperature = 0;  // and to an isothermal reactor's T
  double uncertainty = 0;     // of the derivatives, by the forward run's errors
  // The jumps' products sum to what a shift in time must give, whatever the slopes' errors.
  bool has_exact_product = false;
  Status status = Status::ok;  // or why there is no derivative
};

// As the second attempt at a gradient is. What then still looks like an error belongs to the
// problem.
inline bool is_tight(const CellProblem& cell) { return cell.rtol < 3e-8; }

// Gives the forward solution and its slope at a time since the cell's start, and returns the length
// of its step there.
using StateAt = std::function<double(double time_s, std::span<double> y, std::span<double> slope)>;

// An event at which a sum of values of one quantity keeps its level.
struct Event {
  enum Shape { level, half_peak, peak, steepest, intercept };
  // From where the quantity is measured. The origin is the first time of least volume.
  enum Base { none, at_start, at_origin, isentrope };

  Shape shape = level;
  Base base = none;
  Quantity of;
  double time_s = HUGE_VAL;  // since the cell's start
  double top_s = 0;          // of the peak, or of the steepest point
  double top_height = 0;     // the size of the value or the slope there
  double delay_s = 0;
  // How the level follows the first state, where it is not the first value and a constant.
  std::vector<double> level_by_state;
};

Target value_target(const ReactorModel& model, const CellProblem& cell, Quantity of, double time_s,
                    const StateAt& state_at);
// The forward solution lasts until `end_s`.
Target delay_target(const ReactorModel& model, const CellProblem& cell, const Event& event,
                    double end_s, const StateAt& state_at);

}  // namespace kindling
