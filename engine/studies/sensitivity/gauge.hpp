// Reads a quantity off the forward solution, with its gradient by the state.
#pragma once

#include "studies/ignition/isentrope.hpp"
#include "studies/sensitivity/target.hpp"

namespace kindling {

// Of a time: above its rounding, and below the width of any event.
inline constexpr double moment = 1e-13;

// A pressure is only a multiple of P.
struct Reading {
  double value = 0;
  double slope = 0;
  AdjointJump gradient;
  double step_s = 0;  // of the forward run, there
};

struct Interval {
  double first_s = 0;
  double last_s = 0;
};

class Gauge {
 public:
  // The forward solution lasts until `end_s`.
  Gauge(const ReactorModel& model, const CellProblem& cell, Quantity of, double end_s,
        const StateAt& state_at);

  [[nodiscard]] double rtol() const { return cell_.rtol; }
  Reading read(double time_s);
  // Its gradient is by the first state.
  Reading read(const Isentrope& isentrope, double time_s);
  // Between the rows of all series, so the quantity has no kink in it.
  [[nodiscard]] Interval smooth_around(double time_s) const;

 private:
  Reading read_state(double time_s);

  const ReactorModel& model_;
  const CellProblem& cell_;
  Quantity of_;
  double end_s_;
  const StateAt& state_at_;
  std::vector<double> y_;
  std::vector<double> slope_;
};

}  // namespace kindling
