#include "studies/sensitivity/gauge.hpp"

#include <algorithm>
#include <numeric>

#include "studies/sensitivity/gradient.hpp"

namespace kindling {

Gauge::Gauge(const ReactorModel& model, const CellProblem& cell, Quantity of, double end_s,
             const StateAt& state_at)
    : model_(model),
      cell_(cell),
      of_(of),
      end_s_(end_s),
      state_at_(state_at),
      y_(model.state_size()),
      slope_(y_) {}

Reading Gauge::read(double time_s) {
  const double step_s = state_at_(time_s, y_, slope_);
  Reading reading = read_state(time_s);
  reading.step_s = step_s;
  return reading;
}

Reading Gauge::read(const Isentrope& isentrope, double time_s) {
  y_ = cell_.y;
  y_[model_.unknowns.temperature.first] = isentrope.at(Quantity::temperature, time_s).value;
  Reading reading = read_state(std::min(time_s, isentrope.end_s()));
  reading.slope = isentrope.at(of_.kind, time_s).slope;
  reading.gradient.time_s = reading.gradient.product = 0;
  cross_jump(model_, cell_.y, y_, reading.gradient.weights);
  return reading;
}

Reading Gauge::read_state(double time_s) {
  const std::size_t species = model_.species_count();
  const double total = std::accumulate(y_.begin(), y_.begin() + std::ssize(model_.weights), 0.0);
  const Block T = model_.unknowns.temperature;
  const double kelvin = T ? y_[T.first] : cell_.inputs[Input::temperature_K].at(time_s);
  Reading reading{.gradient = {time_s, std::vector<double>(y_.size())}};
  std::vector<double>& by_state = reading.gradient.weights;
  if (of_.kind == Quantity::temperature) {
    reading.value = kelvin;
    if (T) by_state[T.first] = 1;
  } else if (of_.kind == Quantity::pressure) {
    const Piece volume = cell_.inputs[Input::volume].after(time_s);
    reading.value = kelvin * total / volume.value;
    reading.slope = -reading.value * volume.slope / volume.value;
    std::fill_n(by_state.begin(), species, reading.value / total);
    if (T) by_state[T.first] = reading.value / kelvin;
  } else {
    const double whole = of_.kind == Quantity::species ? total : 1;
    reading.value = y_[of_.index] / whole;
    if (of_.kind == Quantity::species)
      std::fill_n(by_state.begin(), species, -reading.value / total);
    by_state[of_.index] += 1 / whole;
  }
  reading.gradient.product =
      std::inner_product(by_state.begin(), by_state.end(), slope_.begin(), 0.0);
  reading.slope += reading.gradient.product;
  return reading;
}

Interval Gauge::smooth_around(double time_s) const {
  Interval interval{0, end_s_};
  for (const TimeSeries* series : cell_.series) {
    const std::span<const double> rows = series->times_s();
    const auto next =
        std::ranges::upper_bound(rows, time_s, {}, [&](double row) { return row - cell_.start_s; });
    if (next != rows.begin())
      interval.first_s = std::max(interval.first_s, *std::prev(next) - cell_.start_s);
    if (next != rows.end()) interval.last_s = std::min(interval.last_s, *next - cell_.start_s);
  }
  return interval;
}

}  // namespace kindling
