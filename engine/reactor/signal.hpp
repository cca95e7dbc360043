// An input of a reactor, as a function of the time since its problem's start.
#pragma once

#include <algorithm>
#include <cmath>

#include "reactor/time_series.hpp"

namespace kindling {

// A constant, a ramp, or a multiple of a series.
struct Signal {
  double value = 0;  // at the start
  double slope = 0;  // of a ramp
  const TimeSeries* series = nullptr;
  double scale = 1;
  double start_s = 0;  // on the series' clock

  static Signal of(const TimeSeries& series, double scale, double start_s) {
    return {scale * series.before(start_s, 0), 0, &series, scale, start_s};
  }

  [[nodiscard]] bool varies() const { return slope != 0 || series != nullptr; }
  [[nodiscard]] bool is_zero() const { return value == 0 && !varies(); }

  // At a jump, the value before it.
  [[nodiscard]] double at(double time_s) const {
    if (series == nullptr || time_s == 0) return value + slope * time_s;
    return scale * series->before(start_s, time_s);
  }

  [[nodiscard]] Piece after(double time_s) const {
    if (series == nullptr) return {at(time_s), slope, HUGE_VAL};
    const Piece piece = series->after(start_s, time_s);
    return {scale * piece.value, scale * piece.slope, piece.end_s};
  }

  [[nodiscard]] double integral(double time_s) const {
    if (series == nullptr) return time_s * (value + slope * time_s / 2);
    return scale * series->integral(start_s, time_s);
  }

  // It is never below this, up to that time.
  [[nodiscard]] double lower_bound(double time_s) const {
    return series == nullptr ? std::min(value, at(time_s)) : scale * series->lowest();
  }

  // Makes that time the start, where the clock shows `clock_s`. A jump there has been taken.
  void move_on(double time_s, double clock_s) {
    start_s = clock_s;
    value = after(series == nullptr ? time_s : 0).value;
  }
};

}  // namespace kindling
