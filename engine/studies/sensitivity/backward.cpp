#include "studies/sensitivity/backward.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "studies/sensitivity/gradient.hpp"

namespace kindling {
namespace {

// Kicks of both signs cancel to a hundredth or less, so the stretches between them are held
// tighter.
constexpr double between_kicks = 1e-2;
// Of the largest sensitivity by a reaction, or of one.
constexpr double most_rounding = 1e-2;

}  // namespace

// The forward solution's errors enter the Jacobian, so there is no use in being far more accurate.
BackwardPass::BackwardPass(Worker& worker, const Call& call)
    : worker_(worker),
      call_(call),
      group_(worker.group->make_adjoint()),
      tasks_(worker.lanes.size()),
      accuracy_(std::clamp(std::sqrt(call.options.rtol) / 200, 1e-7, 1e-4)) {}

std::shared_ptr<const StepRecord> BackwardPass::recalled(const Trajectory::Part& part) {
  if (!part.record->is_forgotten()) return part.record;
  if (!replay_) replay_ = worker_.group->make_twin();
  return recall(part.record, *replay_, call_.options.max_steps);
}

StateAt BackwardPass::reader(const Trajectory& trajectory) {
  return [this, &trajectory, known = SIZE_MAX, record = std::shared_ptr<const StepRecord>()](
             double time_s, std::span<double> y, std::span<double> slope) mutable {
    const std::size_t part = trajectory.part_at(time_s);
    if (std::exchange(known, part) != part) record = recalled(trajectory.parts()[part]);
    record ? record->at(time_s - trajectory.parts()[part].leg_start_s, y, slope)
           : void(std::ranges::fill(y, NAN));
  };
}

std::size_t BackwardPass::begin(std::shared_ptr<const Trajectory> trajectory, Target target,
                                Delivery deliver) {
  const auto is_busy = [](const std::optional<Task>& task) { return task.has_value(); };
  while (std::ranges::all_of(tasks_, is_busy)) work();
  const auto free = std::ranges::find_if_not(tasks_, is_busy);
  const std::size_t part =
      target.kicks.empty() ? 0 : trajectory->part_at(target.kicks.back().time_s);
  const Trajectory::Part& last = trajectory->parts()[part];
  const double time_s =
      target.kicks.empty()
          ? 0
          : std::min(target.kicks.back().time_s - last.leg_start_s, last.record->last_s());
  *free = Task{std::move(trajectory),
               std::move(target),
               std::move(deliver),
               part,
               recalled(last),
               time_s,
               std::vector<double>(call_.model.state_size()),
               std::vector<double>(AdjointSums(call_.model.kinetics).size)};
  return free - tasks_.begin();
}

void BackwardPass::add(std::shared_ptr<const Trajectory> trajectory, Target target,
                       Delivery deliver) {
  if (target.status != Status::ok) return deliver({}, target.status);
  go_on(begin(std::move(trajectory), std::move(target), std::move(deliver)));
}

void BackwardPass::add_steady(std::shared_ptr<const Trajectory> trajectory, Target target,
                              Delivery deliver) {
  if (target.kicks.empty())
    return add(std::move(trajectory), std::move(target), std::move(deliver));
  const std::size_t lane = begin(std::move(trajectory), std::move(target), std::move(deliver));
  Task& task = *tasks_[lane];
  group_->admit(lane, {task.record->leg(), *task.record}, task.target.kicks.back().weights);
  task.target.kicks.clear();
}

void BackwardPass::finish() {
  while (std::ranges::any_of(tasks_, [](const auto& task) { return task.has_value(); })) work();
}

void BackwardPass::work() {
  group_->run();
  for (std::size_t lane = 0; lane < tasks_.size(); ++lane) {
    if (!tasks_[lane] || group_->is_running(lane)) continue;
    const Status status =
        group_->collect(lane, tasks_[lane]->lambda, tasks_[lane]->sums, worker_.statistics);
    status == Status::ok ? go_on(lane) : end(lane, status);
  }
}

// Takes the kicks that are due, and starts the next stretch.
void BackwardPass::go_on(std::size_t lane) {
  Task& task = *tasks_[lane];
  std::vector<Kick>& kicks = task.target.kicks;
  while (task.record) {
    const Trajectory::Part& part = task.trajectory->parts()[task.part];
    const auto has_kick = [&] {
      return !kicks.empty() && task.trajectory->part_at(kicks.back().time_s) == task.part;
    };
    for (; has_kick() && kicks.back().time_s - part.leg_start_s >= task.time_s; kicks.pop_back())
      std::ranges::transform(task.lambda, kicks.back().weights, task.lambda.begin(), std::plus());
    const double to_s =
        has_kick() ? std::max(kicks.back().time_s - part.leg_start_s, task.record->first_s())
                   : task.record->first_s();
    if (to_s < task.time_s) {
      const bool is_between = has_kick() && to_s > 0.5 * task.time_s;
      group_->admit(lane,
                    {task.record->leg(), *task.record, task.time_s, to_s,
                     accuracy_ * (is_between ? between_kicks : 1), call_.options.max_steps},
                    task.lambda);
      task.time_s = to_s;
      return;
    }
    task.time_s = -HUGE_VAL;
    if (has_kick()) continue;
    if (task.part == 0) return end(lane, Status::ok);
    step_to_earlier_part(task);
  }
  end(lane, Status::step_failed);
}

void BackwardPass::step_to_earlier_part(Task& task) {
  const Trajectory::Part& later = task.trajectory->parts()[task.part];
  task.record = recalled(task.trajectory->parts()[--task.part]);
  if (!task.record) return;
  task.time_s = task.record->last_s();
  if (later.follows_jump)
    cross_jump(call_.model, task.record->last_state(), later.record->first_state(), task.lambda);
}

void BackwardPass::end(std::size_t lane, Status status) {
  const Task task = *std::exchange(tasks_[lane], std::nullopt);
  const AdjointSums place(call_.model.kinetics);
  double largest = 1;
  for (const double sum : std::span(task.sums).first(place.by_density))
    largest = std::max(largest, std::abs(sum));
  if (status == Status::ok && !(task.sums[place.rounding] <= most_rounding * largest))
    status = Status::step_failed;
  if (status != Status::ok) return task.deliver({}, status);
  task.deliver(
      sensitivities(call_.model, task.trajectory->cell(), task.target, task.lambda, task.sums),
      status);
}

}  // namespace kindling
