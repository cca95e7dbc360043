#include "driver/driver.hpp"

#include <algorithm>
#include <climits>
#include <cmath>
#include <optional>
#include <utility>

#include "bdf/root_finding.hpp"
#include "driver/ladder.hpp"

namespace kindling {
namespace {

// Beyond max_steps, for each row of a series. Noisy measurements take about ten.
constexpr double steps_per_row = 30;
// What the LU drops is missing from the budgets' sums, and adds up over the steps.
constexpr double budget_cutoff_share = 1e-2;

// Every state that leaves the lanes passes the result check. After a miss the cell starts again on
// the next rung of the ladder.
class Driver {
 public:
  Driver(Worker& worker, const Call& call, const DriverTask& task)
      : worker_(worker), group_(*worker.group), call_(call), task_(task) {}

  void run() {
    group_.set_clock(task_.clock);
    group_.choose_integrals(worker_.integral_choice = call_.host.integral_choice());
    if (task_.clock != nullptr) task_.clock->start();
    for (;;) {
      const LaneSet running = group_.running();
      for (std::size_t lane = 0; lane < worker_.lanes.size(); ++lane) {
        attend(lane, contains(running, lane));
      }
      lap(task_.clock, Phase::cells_in_and_out);
      if (group_.running() == 0) return;
      task_.watcher != nullptr ? watch_window() : group_.finish_window();
      worker_.tick(call_);
    }
  }

 private:
  using Lane = Worker::Lane;

  void attend(std::size_t lane, bool running) {
    const Lane& slot = worker_.lanes[lane];
    if (slot.occupied && running && ladder[slot.rung].careful) stabilise(lane);
    if (slot.occupied && !running) end_leg(lane);
    if (slot.occupied && call_.caller.has_cancelled())
      worker_.release(call_, lane, Status::cancelled);
    const auto duration_s = [&](std::size_t index) {
      return call_.host.dt_s(index, task_.duration_s);
    };
    while (!slot.occupied && worker_.occupy(call_, lane, duration_s)) {
      if (task_.watcher != nullptr) task_.watcher->admit(lane, worker_.lanes[lane].cell);
      begin_attempt(lane);
    }
  }

  void begin_attempt(std::size_t lane) {
    Lane& slot = worker_.lanes[lane];
    CellProblem& cell = slot.cell.problem;
    if (!group_.settle(lane, cell, cell.y)) return worker_.release(call_, lane, Status::no_balance);
    slot.has_jumped = false;
    slot.leg_start_s = slot.seen_s = 0;
    call_.model.clear(slot.earlier, worker_.integral_choice);
    if (task_.watcher != nullptr && !watch(lane)) return;
    const bool stopped =
        cell.initial(Input::temperature_K) >= cell.initial(Input::stop_temperature_K);
    if (stopped || cell.duration_s == 0) return deliver(lane, 0, 0);
    if (task_.watcher == nullptr && !cell.reacts && !has_terms(cell)) {
      return deliver(lane, 0, cell.duration_s);
    }
    plan_leg(lane);
    admit_leg(lane);
  }

  void plan_leg(std::size_t lane) {
    Lane& slot = worker_.lanes[lane];
    const CellProblem& cell = slot.cell.problem;
    slot.jump = worker_.jumps.next(slot.leg(), !slot.has_jumped);
    slot.leg_end_s =
        slot.jump ? std::min(slot.jump->clock_s - cell.start_s, cell.duration_s) : cell.duration_s;
  }

  void take_jump(std::size_t lane, std::span<const double> y) {
    Lane& slot = worker_.lanes[lane];
    if (!std::exchange(slot.has_jumped, true)) slot.later_leg = slot.cell.problem;
    worker_.jumps.take(*slot.jump, y, slot.later_leg);
    slot.leg_start_s = slot.leg_end_s;
    plan_leg(lane);
  }

  void admit_leg(std::size_t lane) {
    Lane& slot = worker_.lanes[lane];
    while (slot.jump && slot.jump->before_s == 0) take_jump(lane, worker_.y = slot.leg().y);
    const CellProblem& leg = slot.leg();
    if (slot.has_jumped && !group_.settle(lane, leg, slot.later_leg.y))
      return worker_.release(call_, lane, Status::no_balance);
    if (leg.duration_s <= 0) return deliver(lane, slot.leg_start_s, slot.leg_end_s);
    const Rung& rung = ladder[slot.rung];
    const Watcher* const watcher = task_.watcher;
    // The shortcuts are for a closed cell that can start again.
    const bool is_plain = (watcher == nullptr || !watcher->needs_traces()) &&
                          has_even_supply(leg) && !slot.jump && !slot.has_jumped;
    const bool follows_traces = rung.careful || !is_plain;
    const Care care{rung.rtol(leg.rtol), leg.atol * rung.atol_share, follows_traces,
                    watcher != nullptr && !follows_traces};
    double steps_left = call_.options.max_steps - slot.tried_steps;
    steps_left += steps_per_row * static_cast<double>(count_rows(leg));
    if (steps_left <= 0) return worker_.release(call_, lane, Status::too_many_steps);
    const bool may_stop =
        watcher != nullptr || std::isfinite(leg.initial(Input::stop_temperature_K));
    slot.is_admitted = true;
    group_.admit(lane, leg, slot.jump ? slot.jump->before_s : leg.duration_s, care,
                 {.rtol = care.rtol,
                  .max_steps = static_cast<int>(std::min<double>(steps_left, INT_MAX)),
                  .trusts_jacobian = !rung.careful,
                  .takes_credit = !rung.careful && leg.series.empty(),
                  .cutoff_share = rung.cutoff_share *
                                  (worker_.integral_choice.progress ? budget_cutoff_share : 1),
                  .relaxes = !care.follows_traces && !may_stop,
                  .ignores_traces = !care.follows_traces,
                  .follows_traces = care.follows_traces,
                  .clock = call_.model.formula_plan.courses.empty() ? 0 : std::abs(leg.start_s),
                  .may_be_quiet = !care.follows_traces && !may_stop && !has_terms(leg) &&
                                  !call_.model.unknowns.quasi_steady &&
                                  !call_.model.formula_plan.follows_clock(),
                  .always_pivot = rung.klu || call_.options.linear_solver == LinearSolver::klu,
                  .gives_up = !on_last_rung(slot)});
  }

  static std::size_t count_rows(const CellProblem& leg) {
    std::size_t rows = 0;
    for (const TimeSeries* series : leg.series) rows += series->times_s().size();
    return rows;
  }

  void stabilise(std::size_t lane) {
    const Lane& slot = worker_.lanes[lane];
    group_.state(lane, worker_.y);
    worker_.check.restore_invariants(slot.leg(), group_.report(lane).time, worker_.y);
    group_.stabilise(lane, worker_.y, ladder[slot.rung].rtol(slot.leg().rtol));
  }

  // Of a lane that has stopped.
  void end_leg(std::size_t lane) {
    Lane& slot = worker_.lanes[lane];
    const Step step(worker_, lane);
    Status status = group_.report(lane).status;
    const bool has_stopped = status == Status::ok && group_.reached_stop(lane);
    const double time_s = has_stopped ? find_stop(step) : step.to_s();
    if (status == Status::ok) status = step.fetch(time_s);
    worker_.count_work(call_, lane);
    if (status != Status::ok) return retry(lane, status);
    if (has_stopped || !slot.jump) return finish(step, time_s);
    slot.earlier = worker_.integrals;
    take_jump(lane, worker_.y);
    admit_leg(lane);
  }

  void retry(std::size_t lane, Status cause) {
    Lane& slot = worker_.lanes[lane];
    if (on_last_rung(slot) || cause == Status::too_many_steps) {
      if (const auto reaction = group_.find_failed_reaction(lane)) {
        slot.failed_reaction = static_cast<std::int32_t>(*reaction + 1);
        cause = Status::not_finite;
      }
      return worker_.release(call_, lane, cause);
    }
    ++slot.rung;
    ++worker_.statistics.retries;
    begin_attempt(lane);
  }

  // Of a lane that is not admitted: its state at `time_s` holds until `end_s`.
  void deliver(std::size_t lane, double time_s, double end_s) {
    const Step step(worker_, lane);
    static_cast<void>(step.fetch(time_s));
    finish(step, end_s);
  }

  // With the state that was fetched last.
  void finish(const Step& step, double time_s) {
    const CellEnd end = step.fetched(time_s);
    task_.watcher != nullptr ? task_.watcher->finish(step.lane(), step.cell(), end)
                             : call_.host.write(step.cell(), end);
    worker_.release(call_, step.lane(), Status::ok);
  }

  // The check moves T a little, and so may move the stop just beyond the step that has reached it.
  double find_stop(const Step& step) {
    const Lane& slot = worker_.lanes[step.lane()];
    const auto excess = [&](double time_s) {
      static_cast<void>(step.fetch(time_s));
      return worker_.y[call_.model.unknowns.temperature.first] -
             slot.cell.problem.initial(Input::stop_temperature_K);
    };
    const auto sample = [&](double time_s) { return Sample{time_s, excess(time_s)}; };
    const double now_s = step.to_s();
    const double step_s = group_.report(step.lane()).last_step;
    const Sample before = sample(now_s - step_s);
    Sample after = sample(now_s);
    if (after.value < 0) after = sample(std::min(now_s + step_s / 2, slot.leg_end_s));
    if (before.value >= 0) return before.time;
    return after.value >= 0 ? find_root(excess, before, after) : now_s;
  }

  void watch_window() {
    do {
      const LaneSet accepted = group_.round();
      for (std::size_t lane = 0; lane < worker_.lanes.size(); ++lane) {
        if (contains(accepted, lane)) watch(lane);
      }
    } while (!group_.between_windows());
  }

  // False if the lane's attempt has ended.
  bool watch(std::size_t lane) {
    const Step step(worker_, lane);
    if (!step.is_start() && step.report().status != Status::ok) return false;
    const bool has_stopped = !step.is_start() && group_.reached_stop(lane);
    auto [end_s, status] = task_.watcher->watch(step, has_stopped ? find_stop(step) : step.to_s());
    worker_.lanes[lane].seen_s = step.to_s();
    if (end_s && !step.is_start()) status = group_.finish(lane);
    if (end_s && status == Status::ok) status = step.fetch(*end_s);
    if (status != Status::ok) {
      group_.stop(lane, status);
    } else if (end_s) {
      worker_.count_work(call_, lane);
      finish(step, *end_s);
    }
    return !end_s && status == Status::ok;
  }

  static bool on_last_rung(const Lane& slot) { return slot.rung + 1 == ladder.size(); }

  Worker& worker_;
  LaneGroup& group_;
  const Call& call_;
  const DriverTask& task_;
};

}  // namespace

void drive_cells(Worker& worker, const Call& call, const DriverTask& task) {
  Driver(worker, call, task).run();
}

}  // namespace kindling
