#include "ode/reporter.hpp"

#include <algorithm>

#include "bdf/root_finding.hpp"

namespace kindling::ode {

Reporter::Reporter(const System& system, const Options& options, const Observer& observer)
    : system_(system),
      times_(options.times),
      observer_(observer),
      last_values_(system.event_count),
      values_(system.event_count) {}

std::optional<double> Reporter::report_until(double now, const DenseOutput& state_at) {
  if (!observer_) return std::nullopt;
  due_.clear();
  if (system_.event_count > 0) find_events(now, state_at);
  if (times_.empty()) due_.push_back({now});
  for (; next_time_ < times_.size() && times_[next_time_] <= now; ++next_time_) {
    due_.push_back({times_[next_time_]});
  }
  std::ranges::stable_sort(due_, {}, &Point::time);
  for (Point& point : due_) {
    point.y = state_at(point.time);
    if (!observer_(point)) return point.time;
  }
  return std::nullopt;
}

// A function that leaves zero has no event: it had one on arriving, or it started there.
void Reporter::find_events(double now, const DenseOutput& state_at) {
  system_.events(now, state_at(now), values_);
  for (std::size_t k = 0; k < values_.size(); ++k) {
    const Sample before{last_time_, last_values_[k]};
    const Sample after{now, values_[k]};
    if (!((before.value < 0 && after.value >= 0) || (before.value > 0 && after.value <= 0))) {
      continue;
    }
    std::vector<double> trial(values_.size());
    const auto value_at = [&](double time) {
      system_.events(time, state_at(time), trial);
      return trial[k];
    };
    due_.push_back({.time = find_root(value_at, before, after), .event = k});
  }
  last_time_ = now;
  last_values_ = values_;
}

}  // namespace kindling::ode
