#include "studies/sensitivity/backward.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "studies/sensitivity/gradient.hpp"

namespace kindling {
namespace {

// The jumps of a difference cancel to a hundredth or less, so the stretches between them are held
// this much tighter.
constexpr double within_difference = 1e-2;
// These are shares of the largest sensitivity by a reaction, or of one.
constexpr double most_rounding = 1e-2;
constexpr double most_time_miss = 1e-3;
constexpr double most_slope_miss = 1e-2;
constexpr double most_uncertainty = 3e-3;
// Of lambda, to restore its product with f. A sound way back moves it by about 3e-5 in all.
constexpr double most_moves = 1e-3;
// Where f jumps with the state, as at a seam of the thermo fits, lambda truly jumps too.
constexpr double most_true_moves = 5e-3;

// The forward solution's errors enter the Jacobian, so there is no use in being far more accurate.
double accuracy_for(const CellProblem& cell) {
  return std::clamp(std::sqrt(cell.rtol) / 200, 1e-7, 1e-4);
}

}  // namespace

BackwardPass::BackwardPass(Worker& worker, const Pass& pass)
    : worker_(worker),
      pass_(pass),
      place_(pass.model.kinetics),
      stepper_(worker.make_adjoint_stepper()),
      tasks_(worker.slots.size()) {}

std::shared_ptr<const StepRecord> BackwardPass::recalled(const Trajectory::Part& part) {
  if (!part.record->is_forgotten()) return part.record;
  if (!replay_) replay_ = worker_.make_stepper(false);
  return recall(part.record, *replay_, pass_.options.max_steps);
}

StateAt BackwardPass::reader(const Trajectory& trajectory) {
  return [this, &trajectory, known = SIZE_MAX, record = std::shared_ptr<const StepRecord>()](
             double time_s, std::span<double> y, std::span<double> slope) mutable {
    const std::size_t part = trajectory.part_at(time_s);
    if (std::exchange(known, part) != part) record = recalled(trajectory.parts()[part]);
    std::ranges::fill(y, NAN);
    if (!record) return 0.0;
    const double interval_time_s = time_s - trajectory.parts()[part].interval_start_s;
    record->at(interval_time_s, y, slope);
    return record->step_at(interval_time_s);
  };
}

std::size_t BackwardPass::begin(std::shared_ptr<const Trajectory> trajectory, Target target,
                                Delivery deliver) {
  const auto is_busy = [](const std::optional<Task>& task) { return task.has_value(); };
  while (std::ranges::all_of(tasks_, is_busy)) work();
  const auto free = std::ranges::find_if_not(tasks_, is_busy);
  const std::size_t part =
      target.jumps.empty() ? 0 : trajectory->part_at(target.jumps.back().time_s);
  const Trajectory::Part& last = trajectory->parts()[part];
  const double time_s =
      target.jumps.empty()
          ? 0
          : std::min(target.jumps.back().time_s - last.interval_start_s, last.record->last_s());
  *free = Task{std::move(trajectory),
               std::move(target),
               std::move(deliver),
               part,
               recalled(last),
               time_s,
               std::vector<double>(pass_.model.state_size()),
               std::vector<double>(place_.size)};
  (*free)->is_product_rough = !(*free)->target.has_exact_product;
  return free - tasks_.begin();
}

void BackwardPass::add(std::shared_ptr<const Trajectory> trajectory, Target target,
                       Delivery deliver) {
  if (pass_.caller.has_cancelled()) return deliver({}, Status::cancelled);
  if (target.status != Status::ok) return deliver({}, target.status);
  go_on(begin(std::move(trajectory), std::move(target), std::move(deliver)));
}

void BackwardPass::add_steady(std::shared_ptr<const Trajectory> trajectory, Target target,
                              Delivery deliver) {
  if (target.jumps.empty() || pass_.caller.has_cancelled())
    return add(std::move(trajectory), std::move(target), std::move(deliver));
  const std::size_t lane = begin(std::move(trajectory), std::move(target), std::move(deliver));
  Task& task = *tasks_[lane];
  stepper_->admit(lane, {task.record->interval(), *task.record}, task.target.jumps.back().weights);
  task.target.jumps.clear();
}

void BackwardPass::finish() {
  while (std::ranges::any_of(tasks_, [](const auto& task) { return task.has_value(); })) work();
}

void BackwardPass::work() {
  if (!pass_.caller.has_cancelled()) stepper_->run();
  worker_.tick(pass_);
  for (std::size_t lane = 0; lane < tasks_.size(); ++lane) {
    if (tasks_[lane] && pass_.caller.has_cancelled()) end(lane, Status::cancelled);
    if (!tasks_[lane] || stepper_->is_running(lane)) continue;
    const Status status =
        stepper_->collect(lane, tasks_[lane]->lambda, tasks_[lane]->sums, worker_.statistics);
    status == Status::ok ? go_on(lane) : end(lane, status);
  }
}

// Takes the jumps that are due, and starts the next stretch.
void BackwardPass::go_on(std::size_t lane) {
  Task& task = *tasks_[lane];
  std::vector<AdjointJump>& jumps = task.target.jumps;
  while (task.record) {
    const Trajectory::Part& part = task.trajectory->parts()[task.part];
    const auto has_jump = [&] {
      return !jumps.empty() && task.trajectory->part_at(jumps.back().time_s) == task.part;
    };
    while (has_jump() && jumps.back().time_s - part.interval_start_s >= task.time_s)
      take_jump(task);
    const double to_s =
        has_jump() ? std::max(jumps.back().time_s - part.interval_start_s, task.record->first_s())
                   : task.record->first_s();
    if (to_s < task.time_s) {
      Stretch stretch{task.record->interval(),
                      *task.record,
                      task.time_s,
                      to_s,
                      accuracy_for(task.trajectory->cell()),
                      pass_.options.max_steps};
      if (has_jump() && jumps.back().is_in_difference) {
        stretch.accuracy *= within_difference;
      } else {
        stretch.product = task.sums[place_.product];
      }
      // Within a forward step, the modes that would magnify the errors of f have died away.
      if (std::exchange(task.is_product_rough, false))
        stretch.settled_s = task.time_s - task.record->step_at(task.time_s);
      stepper_->admit(lane, stretch, task.lambda);
      task.time_s = to_s;
      return;
    }
    while (has_jump()) take_jump(task);
    if (task.part == 0) return end(lane, Status::ok);
    step_to_earlier_part(task);
  }
  end(lane, Status::step_failed);
}

void BackwardPass::take_jump(Task& task) const {
  const AdjointJump& jump = task.target.jumps.back();
  std::ranges::transform(task.lambda, jump.weights, task.lambda.begin(), std::plus());
  add_to_product(task, jump.product);
  task.target.jumps.pop_back();
}

void BackwardPass::add_to_product(Task& task, double change) const {
  task.sums[place_.product] += change;
  task.sums[place_.time_miss] -= change * task.time_s;
}

void BackwardPass::step_to_earlier_part(Task& task) {
  using Part = Trajectory::Part;
  const Part& later = task.trajectory->parts()[task.part];
  task.record = recalled(task.trajectory->parts()[--task.part]);
  if (!task.record) return;
  task.time_s = task.record->last_s();
  if (later.start == Part::smooth) return;
  if (later.start == Part::jump) {
    cross_jump(pass_.model, task.record->last_state(), later.record->first_state(), task.lambda);
    task.sums[place_.product] = 0;  // the later interval's time has run down to zero
  }
  task.is_product_rough = true;
  std::vector<double> y(task.lambda.size());
  std::vector<double> slope(y.size());
  task.record->at(task.time_s, y, slope);
  add_to_product(task, std::inner_product(slope.begin(), slope.end(), task.lambda.begin(),
                                          -task.sums[place_.product]));
}

// A sound gradient misses the sum over time by about 1e-5.
Status BackwardPass::check(const Task& task) const {
  double largest = 1;
  for (const double sum : std::span(task.sums).first(place_.by_density))
    largest = std::max(largest, std::abs(sum));
  if (!(task.sums[place_.rounding] <= most_rounding * largest)) return Status::step_failed;
  const double allowed_moves = is_tight(task.trajectory->cell()) ? most_true_moves : most_moves;
  const bool holds = std::abs(task.sums[place_.time_miss]) <= most_time_miss * largest &&
                     std::abs(task.sums[place_.slope_miss]) <= most_slope_miss * largest &&
                     std::sqrt(task.sums[place_.squared_moves]) <= allowed_moves &&
                     task.target.uncertainty <= most_uncertainty * largest;
  return holds ? Status::ok : Status::not_conserved;
}

void BackwardPass::end(std::size_t lane, Status status) {
  const Task task = *std::exchange(tasks_[lane], std::nullopt);
  if (status == Status::ok) status = check(task);
  if (status != Status::ok) return task.deliver({}, status);
  task.deliver(
      sensitivities(pass_.model, task.trajectory->cell(), task.target, task.lambda, task.sums),
      status);
}

}  // namespace kindling
