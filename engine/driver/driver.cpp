#include "driver/driver.hpp"

#include <algorithm>
#include <climits>
#include <cmath>
#include <optional>
#include <utility>

#include "bdf/root_finding.hpp"

namespace kindling {
namespace {

// Beyond max_steps, for each row of a series. Noisy measurements take about ten.
constexpr double steps_per_row = 30;
// A Jacobian and its LU take about as long as this many rounds.
constexpr std::uint64_t jacobian_cost = 4;

// The error at the end is the sum of the steps' own, and a loose run takes fewer steps. Their count
// falls as rtol^(-1/6), and somewhat less than that is given back. That gains 6% at an rtol of
// 1e-3.
double step_rtol(double rtol) { return rtol > 1e-6 ? rtol * std::pow(rtol / 1e-6, 0.1) : rtol; }

class Driver {
 public:
  Driver(Worker& worker, const Pass& pass, const DriverTask& task)
      : worker_(worker), stepper_(worker.stepper()), pass_(pass), task_(task) {}

  void run() {
    stepper_.prepare(pass_.host.integrals(), task_.clock);
    if (task_.clock != nullptr) task_.clock->start();
    for (;;) {
      const LaneSet running = stepper_.running();
      for (std::size_t lane = 0; lane < worker_.slots.size(); ++lane)
        attend(lane, contains(running, lane));
      lap(task_.clock, Phase::cells_in_and_out);
      if (stepper_.running() == 0) return;
      run_window();
      worker_.tick(pass_);
    }
  }

 private:
  void attend(std::size_t lane, bool is_running) {
    const Slot& slot = worker_.slots[lane];
    if (slot.is_occupied && pass_.caller.has_cancelled() && is_running) {
      stepper_.stop(lane, Status::cancelled);
      worker_.release(pass_, lane, Status::cancelled);
    }
    if (slot.is_occupied && is_running && slot.ticket.policy->stabilises) stabilise(lane);
    if (slot.is_occupied && !is_running) audit(lane);
    while (!slot.is_occupied && worker_.occupy(pass_, lane, task_.duration_s)) begin_attempt(lane);
  }

  void run_window() {
    do {
      const LaneSet accepted = stepper_.round();
      for (std::size_t lane = 0; task_.watcher != nullptr && lane < worker_.slots.size(); ++lane) {
        if (contains(accepted, lane)) show_step(lane);
      }
    } while (!stepper_.between_windows());
  }

  // Traces are left to the watch only in a cell that can start again, and whose totals are known.
  [[nodiscard]] const Policy& first_policy(const Slot& slot) const {
    const CellProblem& cell = slot.cell.problem;
    const Watcher* const watcher = task_.watcher;
    if (!has_even_supply(cell) || slot.jump || (watcher != nullptr && watcher->needs_traces()))
      return policy::every_step;
    const bool may_end_early =
        watcher != nullptr || std::isfinite(cell.initial(Input::stop_temperature_K));
    return may_end_early ? policy::to_event : policy::to_end;
  }

  void begin_attempt(std::size_t lane) {
    Slot& slot = worker_.slots[lane];
    CellProblem& cell = slot.cell.problem;
    if (task_.watcher != nullptr) task_.watcher->admit(slot.cell);
    if (!stepper_.balance(lane, cell)) return worker_.release(pass_, lane, Status::no_balance);
    slot.has_jumped = false;
    slot.interval_start_s = slot.seen_s = 0;
    slot.end_s.reset();
    pass_.model.clear(slot.earlier, pass_.host.integrals());
    plan_interval(slot);
    if (slot.ticket.policy == nullptr) slot.ticket.policy = &first_policy(slot);
    if (task_.watcher != nullptr) show_step(lane);
    if (cell.initial(Input::temperature_K) >= cell.initial(Input::stop_temperature_K))
      slot.end_s = 0;
    const bool is_frozen = task_.watcher == nullptr && !cell.reacts && !has_terms(cell);
    if (is_frozen && !slot.end_s) slot.end_s = cell.duration_s;
    slot.end_s ? audit(lane) : admit(lane);
  }

  void plan_interval(Slot& slot) {
    const CellProblem& cell = slot.cell.problem;
    slot.jump = worker_.jumps.next(slot.interval(), !slot.has_jumped);
    slot.interval_end_s =
        slot.jump ? std::min(slot.jump->clock_s - cell.start_s, cell.duration_s) : cell.duration_s;
  }

  // From the state that the worker holds.
  void take_jump(Slot& slot) {
    if (!std::exchange(slot.has_jumped, true)) slot.later = slot.cell.problem;
    worker_.jumps.take(*slot.jump, worker_.y, slot.later);
    slot.interval_start_s = slot.interval_end_s;
    plan_interval(slot);
  }

  void admit(std::size_t lane) {
    Slot& slot = worker_.slots[lane];
    while (slot.jump && slot.jump->before_s == 0) {
      worker_.y = slot.interval().y;
      take_jump(slot);
    }
    if (slot.has_jumped && !stepper_.balance(lane, slot.later))
      return worker_.release(pass_, lane, Status::no_balance);
    const CellProblem& interval = slot.interval();
    if (interval.duration_s <= 0) {
      slot.end_s = slot.interval_end_s;
      return audit(lane);
    }
    double steps_left = pass_.options.max_steps - slot.ticket.tried_steps;
    for (const TimeSeries* series : interval.series)
      steps_left += steps_per_row * static_cast<double>(series->times_s().size());
    if (steps_left <= 0) return worker_.release(pass_, lane, Status::too_many_steps);
    slot.is_admitted = true;
    stepper_.admit(
        lane, interval,
        {.policy = slot.ticket.policy,
         .asked_rtol = step_rtol(interval.rtol),
         .duration = slot.jump ? slot.jump->before_s : interval.duration_s,
         .max_steps = static_cast<int>(std::min<double>(steps_left, INT_MAX)),
         .asks_for_klu = pass_.options.linear_solver == LinearSolver::klu,
         .is_autonomous = !has_terms(interval) && !pass_.model.unknowns.quasi_steady &&
                          !pass_.model.formula_plan.follows_clock(),
         .clock = pass_.model.formula_plan.courses.empty() ? 0 : std::abs(interval.start_s)});
  }

  void stabilise(std::size_t lane) {
    const Slot& slot = worker_.slots[lane];
    stepper_.state(lane, worker_.y);
    worker_.check.restore_invariants(slot.interval(), stepper_.report(lane).time, worker_.y);
    stepper_.stabilise(lane, worker_.y, Attempt{slot.ticket.policy, slot.interval().rtol}.rtol());
  }

  // Shows the watcher the cell's start or its last step, and stops the lane if it asks for that.
  void show_step(std::size_t lane) {
    Slot& slot = worker_.slots[lane];
    const Step step(worker_, lane);
    if (step.status() != Status::ok) return;
    const Watcher::Verdict verdict = task_.watcher->watch(step, last_time(step));
    slot.seen_s = step.to_s();
    slot.end_s = verdict.end_s;
    if (slot.is_admitted && (verdict.end_s || verdict.status != Status::ok))
      stepper_.stop(lane, verdict.status);
  }

  // Every interval ends here, however it has stopped. Its state passes the result check and goes to
  // the next interval or to the host, or else the cell is retried.
  void audit(std::size_t lane) {
    Slot& slot = worker_.slots[lane];
    const Step step(worker_, lane);
    Status status = step.status();
    const double time_s =
        slot.end_s || status != Status::ok ? slot.end_s.value_or(0) : last_time(step);
    if (status == Status::ok) status = step.fetch(time_s);
    const bool goes_on = slot.jump && !slot.end_s && !stepper_.reached_stop(lane);
    count_work(lane);
    if (status != Status::ok) return retry(lane, status);
    if (goes_on) {
      slot.earlier = worker_.integrals;
      take_jump(slot);
      return admit(lane);
    }
    task_.watcher != nullptr ? task_.watcher->finish(lane, slot.cell, step.fetched(time_s))
                             : pass_.host.write(slot.cell, step.fetched(time_s));
    worker_.release(pass_, lane, Status::ok);
  }

  void count_work(std::size_t lane) {
    Slot& slot = worker_.slots[lane];
    if (!std::exchange(slot.is_admitted, false)) return;
    const LaneReport report = stepper_.report(lane);
    Statistics& counts = worker_.statistics;
    counts.steps += report.steps;
    counts.rhs += report.rhs;
    counts.jacobians += report.jacobians;
    counts.factorizations += report.jacobians;
    counts.algebraic_rows = std::max(counts.algebraic_rows, stepper_.algebraic_rows(lane));
    slot.ticket.pivoted |= report.pivoted && pass_.options.linear_solver == LinearSolver::lanes;
    slot.ticket.cost += report.rhs + jacobian_cost * report.jacobians;
    slot.ticket.tried_steps += static_cast<int>(report.tried_steps());
  }

  void retry(std::size_t lane, Status cause) {
    Slot& slot = worker_.slots[lane];
    Ticket& ticket = slot.ticket;
    if (ticket.policy->next == nullptr || cause == Status::too_many_steps) {
      const std::optional<std::size_t> reaction = stepper_.find_failed_reaction(lane);
      if (reaction) ticket.failed_reaction = static_cast<std::int32_t>(*reaction + 1);
      return worker_.release(pass_, lane, reaction ? Status::not_finite : cause);
    }
    ticket.policy = ticket.policy->next;
    worker_.retries.push_back(ticket);
    ++worker_.statistics.retries;
    slot.is_occupied = false;
  }

  // The end of the step, or the time within it at which the cell has reached its stop temperature.
  // The check moves T a little, and so may move that time just beyond the step.
  double last_time(const Step& step) {
    const double now_s = step.to_s();
    if (step.is_start() || !stepper_.reached_stop(step.lane())) return now_s;
    const Slot& slot = worker_.slots[step.lane()];
    const auto excess = [&](double time_s) {
      static_cast<void>(step.fetch(time_s));
      return worker_.y[pass_.model.unknowns.temperature.first] -
             slot.cell.problem.initial(Input::stop_temperature_K);
    };
    const auto sample = [&](double time_s) { return Sample{time_s, excess(time_s)}; };
    const double step_s = step.report().last_step;
    const Sample before = sample(now_s - step_s);
    Sample after = sample(now_s);
    if (after.value < 0) after = sample(std::min(now_s + step_s / 2, slot.interval_end_s));
    if (before.value >= 0) return before.at;
    return after.value >= 0 ? find_root(excess, before, after) : now_s;
  }

  Worker& worker_;
  Stepper& stepper_;
  const Pass& pass_;
  const DriverTask& task_;
};

}  // namespace

void drive_cells(Worker& worker, const Pass& pass, const DriverTask& task) {
  Driver(worker, pass, task).run();
}

}  // namespace kindling
