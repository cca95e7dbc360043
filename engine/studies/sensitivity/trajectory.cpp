#include "studies/sensitivity/trajectory.hpp"

#include <algorithm>
#include <utility>

namespace kindling {

StepRecord::StepRecord(std::shared_ptr<const CellProblem> leg, double time_s,
                       std::span<const double> y)
    : leg_(std::move(leg)),
      times_s_{time_s},
      orders_{0},
      states_(y.begin(), y.end()),
      last_s_(time_s) {}

// A step may be too short to move the time.
void StepRecord::add(double time_s, int order, std::span<const double> y) {
  if (time_s <= times_s_.back()) return;
  times_s_.push_back(last_s_ = time_s);
  orders_.push_back(order);
  states_.insert(states_.end(), y.begin(), y.end());
}

void StepRecord::forget() {
  const double last_s = last_s_;
  *this = StepRecord(leg_, first_s(), first_state());
  last_s_ = last_s;
}

// Lagrange's form, through the step's end and as many nodes before it as its order had.
void StepRecord::at(double time_s, std::span<double> y, std::span<double> slope) const {
  const std::size_t newest = times_s_.size() - 1;
  const auto step =
      std::clamp<std::size_t>(std::ranges::lower_bound(times_s_, time_s) - times_s_.begin(),
                              std::min<std::size_t>(1, newest), newest);
  const std::size_t degree = std::min<std::size_t>(orders_[step], newest);
  const std::size_t first = step >= degree ? step - degree : 0;
  std::ranges::fill(y, 0.0);
  std::ranges::fill(slope, 0.0);
  const std::span<const double> base = state(step);
  for (std::size_t node = first; node <= first + degree; ++node) {
    if (node == step) continue;
    Jet weight{1};
    for (std::size_t other = first; other <= first + degree; ++other) {
      const double scale = other == node ? 0 : 1 / (times_s_[node] - times_s_[other]);
      if (other != node) weight = weight * Jet{(time_s - times_s_[other]) * scale, scale};
    }
    const std::span<const double> values = state(node);
    for (std::size_t i = 0; i < y.size(); ++i) {
      y[i] += weight.value * (values[i] - base[i]);
      slope[i] += weight.slope * (values[i] - base[i]);
    }
  }
  for (std::size_t i = 0; i < y.size(); ++i) y[i] += base[i];
}

// The adjoint's own error test cannot see a change of the rates that it steps over altogether.
double StepRecord::break_before(double time_s) const {
  constexpr std::size_t most_forward_steps = 12;
  const std::size_t step = std::ranges::lower_bound(times_s_, time_s) - times_s_.begin();
  double break_s = step > most_forward_steps ? times_s_[step - most_forward_steps] : -HUGE_VAL;
  for (const TimeSeries* series : leg_->series) {
    const auto in_leg = [&](double clock_s) { return clock_s - leg_->start_s; };
    const auto row = std::ranges::lower_bound(series->times_s(), time_s, {}, in_leg);
    if (row != series->times_s().begin()) break_s = std::max(break_s, in_leg(*std::prev(row)));
  }
  return break_s;
}

Trajectory::Trajectory(const CellProblem& cell, std::span<const double> y, std::size_t most_bytes)
    : parts_{{.record = std::make_shared<StepRecord>(std::make_shared<CellProblem>(cell), 0, y)}},
      most_bytes_(most_bytes) {}

void Trajectory::see(const Step& step) {
  if (step.has_jumped() && step.report().steps == 1) {
    parts_.push_back(
        {step.leg_start_s(), true,
         std::make_shared<StepRecord>(std::make_shared<CellProblem>(step.leg()), 0, step.leg().y)});
  } else if (bytes_ > most_bytes_) {
    const Part last = parts_.back();
    const auto next = std::make_shared<StepRecord>(last.record->shared_leg(), last.record->last_s(),
                                                   last.record->last_state());
    for (auto part = parts_.rbegin(); part != parts_.rend() && !part->record->is_forgotten();
         ++part)
      part->record->forget();
    parts_.push_back({last.leg_start_s, false, next});
    bytes_ = 0;
  }
  const LaneReport report = step.report();
  const std::span<const double> y = step.state();
  parts_.back().record->add(report.time, report.order, y);
  bytes_ += y.size_bytes();
}

std::size_t Trajectory::part_at(double time_s) const {
  const auto part = std::ranges::lower_bound(parts_, time_s, {}, &Part::last_s);
  return std::min<std::size_t>(part - parts_.begin(), parts_.size() - 1);
}

std::shared_ptr<const StepRecord> recall(const std::shared_ptr<StepRecord>& record,
                                         LaneGroup& lanes, int max_steps) {
  if (!record->is_forgotten()) return record;
  const double first_s = record->first_s();
  const double span_s = record->last_s() - first_s;
  CellProblem rest = record->leg();
  rest.move_on(first_s, rest.start_s + first_s, record->first_state());
  const auto again = std::make_shared<StepRecord>(record->shared_leg(), first_s, rest.y);
  lanes.admit(0, rest, span_s, {rest.rtol, rest.atol, true}, {rest.rtol, max_steps});
  while (lanes.running() != 0) {
    if (lanes.round() == 0) continue;
    const LaneReport report = lanes.report(0);
    lanes.state(0, rest.y);
    again->add(report.time < span_s ? first_s + report.time : record->last_s(), report.order,
               rest.y);
  }
  return lanes.report(0).status == Status::ok ? again : nullptr;
}

}  // namespace kindling
