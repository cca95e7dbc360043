#include "studies/sensitivity/trajectory.hpp"

#include <algorithm>
#include <utility>

#include "studies/sensitivity/lagrange.hpp"

namespace kindling {

StepRecord::StepRecord(std::shared_ptr<const CellProblem> interval, double time_s,
                       std::span<const double> y)
    : interval_(std::move(interval)),
      times_s_{time_s},
      stencils_(1),
      states_(y.begin(), y.end()),
      last_s_(time_s) {}

// The nodes before a start or a kink do not lie on the polynomial after it. So the first steps from
// there get as many nodes within themselves as they lack.
void StepRecord::add(double time_s, Stepper& lanes, std::size_t lane) {
  if (time_s <= last_s_) return;  // a step may be too short to move the time
  const LaneReport report = lanes.report(lane);
  const std::size_t known = times_s_.size();
  if (has_kink_before(report)) piece_starts_.push_back(known - 1);
  kinks_ = report.kinks;
  const auto order = static_cast<std::size_t>(report.order);
  const std::size_t lacking = order - std::min(order, known - piece_starts_.back());
  const std::size_t width = interval_->y.size();
  for (std::size_t k = lacking; k > 0; --k) {
    const double inner_s =
        time_s - (time_s - last_s_) * static_cast<double>(k) / static_cast<double>(lacking + 1);
    if (!(inner_s > times_s_.back() && inner_s < time_s)) continue;
    times_s_.push_back(inner_s);
    for (std::size_t i = 0; i < width; ++i)
      states_.push_back(lanes.curve(lane, i).at(inner_s - time_s).value);
  }
  const std::size_t last = times_s_.size();
  times_s_.push_back(last_s_ = time_s);
  states_.resize(states_.size() + width);
  lanes.state(lane, std::span(states_).last(width));
  stencils_.resize(last + 1, {last - std::min(order, last - piece_starts_.back()), last});
}

void StepRecord::forget() {
  const double last_s = last_s_;
  *this = StepRecord(interval_, first_s(), first_state());
  last_s_ = last_s;
}

std::size_t StepRecord::node_after(double time_s) const {
  const std::size_t newest = times_s_.size() - 1;
  return std::clamp<std::size_t>(std::ranges::lower_bound(times_s_, time_s) - times_s_.begin(),
                                 std::min<std::size_t>(1, newest), newest);
}

double StepRecord::step_at(double time_s) const {
  const std::size_t step = node_after(time_s);
  return step > 0 ? times_s_[step] - times_s_[step - 1] : 0;
}

// Lagrange's form, in differences from one node, which keeps the rounding of y out of the slope.
void StepRecord::at(double time_s, std::span<double> y, std::span<double> slope) const {
  const std::size_t step = node_after(time_s);
  const auto [first, last] = stencils_[step];
  const auto nodes_s = std::span(times_s_).subspan(first, last + 1 - first);
  std::ranges::fill(y, 0.0);
  std::ranges::fill(slope, 0.0);
  const std::span<const double> base = state(step);
  for (std::size_t node = first; node <= last; ++node) {
    if (node == step) continue;
    const Jet weight = lagrange_weight(nodes_s, node - first, time_s);
    const std::span<const double> values = state(node);
    for (std::size_t i = 0; i < y.size(); ++i) {
      y[i] += weight.value * (values[i] - base[i]);
      slope[i] += weight.slope * (values[i] - base[i]);
    }
  }
  for (std::size_t i = 0; i < y.size(); ++i) y[i] += base[i];
}

// The adjoint's own error test cannot see a change of the rates that it steps over altogether.
Path::Reach StepRecord::reach_from(double time_s) const {
  constexpr std::size_t most_forward_steps = 12;
  const std::size_t step = node_after(time_s);
  if (step == 0) return {time_s, time_s, time_s};
  const auto next = std::ranges::lower_bound(piece_starts_, step);
  const std::size_t first = *std::prev(next);
  const std::size_t farthest = step - std::min(step - first, most_forward_steps);
  return {.break_s = times_s_[farthest],
          .first_s = times_s_[first],
          .last_s = times_s_[next == piece_starts_.end() ? times_s_.size() - 1 : *next],
          .ends_at_kink = farthest == first && first > 0};
}

Trajectory::Trajectory(const CellProblem& cell, std::span<const double> y, std::size_t most_bytes)
    : parts_{{.record = std::make_shared<StepRecord>(std::make_shared<CellProblem>(cell), 0, y)}},
      most_bytes_(most_bytes) {}

void Trajectory::see(const Step& step) {
  if (step.has_jumped() && step.report().steps == 1) {
    parts_.push_back({step.interval_start_s(), Part::jump,
                      std::make_shared<StepRecord>(std::make_shared<CellProblem>(step.interval()),
                                                   0, step.interval().y)});
  } else if (bytes_ > most_bytes_) {
    const Part last = parts_.back();
    const auto next = std::make_shared<StepRecord>(
        last.record->shared_interval(), last.record->last_s(), last.record->last_state());
    const bool is_at_kink = last.record->has_kink_before(step.report());
    for (auto part = parts_.rbegin(); part != parts_.rend() && !part->record->is_forgotten();
         ++part)
      part->record->forget();
    parts_.push_back({last.interval_start_s, is_at_kink ? Part::kink : Part::smooth, next});
    bytes_ = 0;
  }
  parts_.back().record->add(step.report().time, step.stepper(), step.lane());
  bytes_ += step.interval().y.size() * sizeof(double);
}

std::size_t Trajectory::part_at(double time_s) const {
  const auto part = std::ranges::lower_bound(parts_, time_s, {}, &Part::last_s);
  return std::min<std::size_t>(part - parts_.begin(), parts_.size() - 1);
}

std::shared_ptr<const StepRecord> recall(const std::shared_ptr<StepRecord>& record, Stepper& lanes,
                                         int max_steps) {
  if (!record->is_forgotten()) return record;
  const double first_s = record->first_s();
  const double span_s = record->last_s() - first_s;
  CellProblem rest = record->interval();
  rest.move_on(first_s, rest.start_s + first_s, record->first_state());
  const auto again = std::make_shared<StepRecord>(record->shared_interval(), first_s, rest.y);
  lanes.admit(0, rest, {&policy::careful, rest.rtol, span_s, max_steps});
  while (lanes.running() != 0) {
    if (lanes.round() == 0) continue;
    const LaneReport report = lanes.report(0);
    again->add(report.time < span_s ? first_s + report.time : record->last_s(), lanes, 0);
  }
  return lanes.report(0).status == Status::ok ? again : nullptr;
}

}  // namespace kindling
