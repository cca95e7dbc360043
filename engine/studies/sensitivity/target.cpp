#include "studies/sensitivity/target.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace kindling {
namespace {

// A quantity at one time, with its gradient by the state. A pressure is only a multiple of P.
struct Reading {
  double value = 0;
  double slope = 0;
  Kick gradient;
};

class Gauge {
 public:
  Gauge(const ReactorModel& model, const CellProblem& cell, Quantity of, const StateAt& state_at)
      : model_(model),
        cell_(cell),
        of_(of),
        state_at_(state_at),
        y_(model.state_size()),
        slope_(y_) {}

  Reading read(double time_s) {
    state_at_(time_s, y_, slope_);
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
    reading.slope += std::inner_product(by_state.begin(), by_state.end(), slope_.begin(), 0.0);
    return reading;
  }

  // The half-width within which the value or the slope has fallen from its maximum by about that
  // share.
  double half_width(const Event& event, double Reading::*height, double share) {
    const double top = read(event.time_s).*height;
    const double room_s = std::min(event.time_s - event.origin_s, event.end_s - event.time_s);
    double width_s = 1e-9 * room_s;
    while (1.5 * width_s < room_s &&
           read(event.time_s - width_s).*height + read(event.time_s + width_s).*height >
               2 * (1 - share) * top)
      width_s *= 1.5;
    return width_s;
  }

 private:
  const ReactorModel& model_;
  const CellProblem& cell_;
  Quantity of_;
  const StateAt& state_at_;
  std::vector<double> y_;
  std::vector<double> slope_;
};

void scale(Kick& kick, double factor) {
  for (double& weight : kick.weights) weight *= factor;
}

}  // namespace

Target value_target(const ReactorModel& model, const CellProblem& cell, Quantity of, double time_s,
                    const StateAt& state_at) {
  if (of.kind == Quantity::pressure && model.kind.density != Density::given) {
    const Signal& pressure = cell.inputs[Input::pressure_Pa];
    return {.by_density = pressure.series != nullptr ? 0 : pressure.value / pressure.at(time_s)};
  }
  if (of.kind >= Quantity::species && cell.holds(of.index)) return {};
  Reading reading = Gauge(model, cell, of, state_at).read(time_s);
  if (!(reading.value > 0)) return {.status = Status::zero_result};
  scale(reading.gradient, 1 / reading.value);
  const bool has_own_temperature = of.kind < Quantity::species && !model.unknowns.temperature;
  return {{std::move(reading.gradient)},
          of.kind == Quantity::pressure ? 1.0 : 0.0,
          has_own_temperature ? 1 / cell.initial(Input::temperature_K) : 0};
}

// Where the sum of a_j Q(t_j) keeps its level while some of the t_j move with the event, the event
// moves by -(sum of a_j dQ(t_j)) / (sum over those of a_j Q'(t_j)). Differences over a short time
// stand for Q' and Q'', and are exact for a change that only shifts Q.
Target delay_target(const ReactorModel& model, const CellProblem& cell, const Event& event,
                    const StateAt& state_at) {
  if (std::isinf(event.delay_s)) return {.status = Status::no_ignition};
  if (event.delay_s == 0) return {.status = Status::zero_result};
  Gauge gauge(model, cell, event.of, state_at);
  Target target;
  double speed = 0;
  const auto add = [&](double time_s, double weight, bool moves) {
    Reading reading = gauge.read(time_s);
    speed += moves ? weight * reading.slope : 0;
    scale(target.kicks.emplace_back(std::move(reading.gradient)), weight);
  };
  const auto add_around = [&](double width_s, double before, double at, double after) {
    for (const auto& [side, weight] : {std::pair(-1, before), {0, at}, {1, after}})
      add(event.time_s + side * width_s, weight, true);
  };
  if (event.shape == Event::peak) {
    add_around(gauge.half_width(event, &Reading::value, 0.003), -1, 0, 1);
  } else if (event.shape == Event::steepest) {
    add_around(gauge.half_width(event, &Reading::slope, 0.01), 1, -2, 1);
  } else if (event.shape == Event::intercept) {
    const double width_s = gauge.half_width(event, &Reading::slope, 0.003);
    const double lever = (event.time_s - event.origin_s - event.delay_s) / (2 * width_s);
    add_around(width_s, lever, 1, -lever);
  } else {
    add(event.time_s, 1, true);
  }
  if (event.shape == Event::half_peak) add(event.peak_s, -0.5, false);
  if (!event.level_by_state.empty()) {
    scale(target.kicks.emplace_back(Kick{0, event.level_by_state}), -1);
  } else if (event.shape != Event::peak && event.shape != Event::steepest) {
    add(event.origin_s, event.shape == Event::half_peak ? -0.5 : -1, false);
  }
  for (Kick& kick : target.kicks) scale(kick, -1 / (speed * event.delay_s));
  std::ranges::stable_sort(target.kicks, {}, &Kick::time_s);
  return target;
}

}  // namespace kindling
