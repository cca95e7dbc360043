// One cell's initial-value problem, in the reactor's own variables.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "reactor/input.hpp"
#include "reactor/signal.hpp"

namespace kindling {

// A T for each item of each input. One that is per species has none where a cell does without it.
template <class T>
struct Inputs {
  std::array<std::vector<T>, input_traits.size()> items;

  std::vector<T>& all(Input input) { return items[static_cast<std::size_t>(input)]; }
  [[nodiscard]] std::span<const T> all(Input input) const {
    return items[static_cast<std::size_t>(input)];
  }
  T& operator[](Input input) { return all(input).front(); }
  const T& operator[](Input input) const { return all(input).front(); }
};

struct CellProblem {
  std::vector<double> y;  // laid out as ReactorModel says
  Inputs<Signal> inputs;
  std::vector<const TimeSeries*> series;  // that the inputs follow
  bool reacts = true;
  bool has_moved_on = false;  // from the cell's first state
  double rate_scale = 1;      // multiplies all reactions, on the way to a burning steady state
  double rtol = 0;
  double atol = 0;     // times ReactorModel::atol_scales
  double start_s = 0;  // on the clock of the series and the sun
  double duration_s = 0;

  [[nodiscard]] double initial(Input input) const { return inputs[input].value; }
  // Makes that time the start, where the clock shows `clock_s`. A jump there has been taken.
  void move_on(double time_s, double clock_s, std::span<const double> state) {
    for (std::vector<Signal>& signals : inputs.items) {
      for (Signal& signal : signals) signal.move_on(time_s, clock_s);
    }
    y.assign(state.begin(), state.end());
    start_s = clock_s;
    duration_s -= time_s;
    has_moved_on = true;
  }
  [[nodiscard]] bool holds(std::size_t species) const {
    return !inputs.all(Input::held).empty() && inputs.all(Input::held)[species].varies();
  }
};

}  // namespace kindling
