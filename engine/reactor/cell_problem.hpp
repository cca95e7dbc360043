// One cell's initial-value problem, in the reactor's own variables.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "reactor/signal.hpp"

namespace kindling {

enum class Input {
  temperature_K,
  pressure_Pa,
  density_kg_m3,  // one in a KPP model
  stop_temperature_K,
  energy_source_W_kg,
  species_source,   // for each species, added to its dy/dt
  rate_multiplier,  // for each reaction that has one
  parameter,        // for each of a KPP model's; only the supplied ones count
};

// A T for each item of each input.
template <class T>
struct Inputs {
  std::array<std::vector<T>, static_cast<std::size_t>(Input::parameter) + 1> items;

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
  bool reacts = true;
  bool follows_traces = false;  // the tolerances resolve every species that moves, however small
  double rtol = 0;
  double atol = 0;  // times ReactorModel::atol_scales
  double duration_s = 0;

  [[nodiscard]] double initial(Input input) const { return inputs[input].value; }
};

}  // namespace kindling
