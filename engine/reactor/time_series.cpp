#include "reactor/time_series.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace kindling {

TimeSeries::TimeSeries(std::vector<double> times_s, std::vector<double> values)
    : times_s_(std::move(times_s)),
      values_(std::move(values)),
      integrals_{0},
      lowest_row_(std::ranges::min_element(values_) - values_.begin()) {
  for (std::size_t row = 1; row < times_s_.size(); ++row) {
    const double span_s = times_s_[row] - times_s_[row - 1];
    integrals_.push_back(integrals_.back() + span_s * (values_[row] + values_[row - 1]) / 2);
    if (span_s == 0 && values_[row] != values_[row - 1]) jumps_s_.push_back(times_s_[row]);
  }
}

Piece TimeSeries::up_to_row(std::size_t row, double start_s, double time_s) const {
  if (row == times_s_.size()) return {values_.back(), 0, HUGE_VAL};
  const double end_s = times_s_[row] - start_s;
  if (row == 0) return {values_.front(), 0, end_s};
  const double slope = (values_[row] - values_[row - 1]) / (times_s_[row] - times_s_[row - 1]);
  const double passed_s = time_s - (times_s_[row - 1] - start_s);
  return {time_s == end_s ? values_[row] : values_[row - 1] + slope * passed_s, slope, end_s};
}

Piece TimeSeries::after(double start_s, double time_s) const {
  const auto next =
      std::ranges::upper_bound(times_s_, time_s, {}, [=](double row) { return row - start_s; });
  return up_to_row(next - times_s_.begin(), start_s, time_s);
}

double TimeSeries::before(double start_s, double time_s) const {
  const auto next =
      std::ranges::lower_bound(times_s_, time_s, {}, [=](double row) { return row - start_s; });
  return up_to_row(next - times_s_.begin(), start_s, time_s).value;
}

double TimeSeries::integral_from_first_row(double clock_s) const {
  const std::size_t next = std::ranges::upper_bound(times_s_, clock_s) - times_s_.begin();
  const std::size_t row = next > 0 ? next - 1 : 0;
  const double mean = (values_[row] + up_to_row(next, 0, clock_s).value) / 2;
  return integrals_[row] + (clock_s - times_s_[row]) * mean;
}

double TimeSeries::integral(double start_s, double time_s) const {
  return integral_from_first_row(start_s + time_s) - integral_from_first_row(start_s);
}

double TimeSeries::jump_after(double clock_s) const {
  const auto next = std::ranges::upper_bound(jumps_s_, clock_s);
  return next == jumps_s_.end() ? HUGE_VAL : *next;
}

}  // namespace kindling
