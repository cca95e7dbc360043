// Tells an observer, in order, of the output times and the events that each step has passed.
#pragma once

#include <kindling/ode.hpp>

#include <functional>
#include <optional>
#include <span>
#include <vector>

namespace kindling::ode {

class Reporter {
 public:
  // Gives y at a time within the last step, until it is called again.
  using DenseOutput = std::function<std::span<const double>(double time)>;

  Reporter(const System& system, const Options& options, const Observer& observer);

  // First for the start, then for the end of each step. Returns the time at which the observer has
  // asked to stop, if it has.
  std::optional<double> report_until(double now, const DenseOutput& state_at);

 private:
  void find_events(double now, const DenseOutput& state_at);

  const System& system_;
  const std::vector<double>& times_;
  const Observer& observer_;
  std::size_t next_time_ = 0;
  double last_time_ = 0;
  std::vector<double> last_values_;  // of the event functions; zero at first
  std::vector<double> values_;
  std::vector<Point> due_;
};

}  // namespace kindling::ode
