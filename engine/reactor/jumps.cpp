#include "reactor/jumps.hpp"

#include <cmath>

namespace kindling {

std::optional<Jump> Jumps::next(const CellProblem& interval, bool is_first) {
  const double since_s = is_first ? std::nextafter(interval.start_s, -HUGE_VAL) : interval.start_s;
  double clock_s = HUGE_VAL;
  for (const TimeSeries* series : interval.series)
    clock_s = std::min(clock_s, series->jump_after(since_s));
  const double time_s = clock_s - interval.start_s;
  if (const auto earlier = course_.next_switch(interval, std::min(time_s, interval.duration_s))) {
    // The clock is coarser than the interval's time, and must move for the switch to be left
    // behind.
    return Jump{
        earlier->before_s, earlier->after_s,
        std::max(interval.start_s + earlier->after_s, std::nextafter(interval.start_s, HUGE_VAL))};
  }
  return time_s < interval.duration_s ? std::optional(Jump{time_s, time_s, clock_s}) : std::nullopt;
}

// A jump in volume or pressure is isentropic, at frozen composition.
void Jumps::take(const Jump& jump, std::span<const double> y, CellProblem& interval) const {
  const bool has_volume = model_.kind.density == Density::given;
  const Signal& driven = interval.inputs[has_volume ? Input::volume : Input::pressure_Pa];
  const double before = driven.at(jump.before_s);
  interval.move_on(jump.after_s, jump.clock_s, y);
  const Block T = model_.unknowns.temperature;
  if (T && driven.series != nullptr) {
    const double compression = has_volume ? before / driven.value : driven.value / before;
    interval.y[T.first] = model_.energy_of(y.first(model_.species_count()))
                              .after_compression(compression, y[T.first]);
  }
}

}  // namespace kindling
