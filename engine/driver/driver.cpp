#include "driver/driver.hpp"

#include <algorithm>
#include <bit>
#include <climits>
#include <cmath>
#include <optional>
#include <utility>

#include "bdf/root_finding.hpp"

namespace kindling {
namespace {

// Beyond max_steps, for each row of a series. Noisy measurements take about ten.
constexpr double steps_per_row = 30;
// Three times those of a long ignition. An attempt that needs more may be held up by its rounding.
constexpr double most_steps_in_float = 3000;
// A Jacobian and its LU take about as long as this many rounds.
constexpr std::uint64_t jacobian_cost = 4;

// The error at the end is the sum of the steps' own, and a loose run takes fewer steps. Their count
// falls as rtol^(-1/6), and somewhat less than that is given back. That gains 6% at an rtol of
// 1e-3.
double step_rtol(double rtol) { return rtol > 1e-6 ? rtol * std::pow(rtol / 1e-6, 0.1) : rtol; }

// The lanes of one precision.
class Driver {
 public:
  Driver(Worker& worker, const Pass& pass, const DriverTask& task, bool in_float)
      : worker_(worker),
        stepper_(worker.stepper(in_float)),
        slots_(in_float ? worker.float_slots() : worker.slots),
        pass_(pass),
        task_(task) {
    stepper_.prepare(pass_.host.integrals(), task_.clock);
    if (task_.clock != nullptr) task_.clock->start();
  }

  // Audits the lanes that have stopped, and fills each for as long as occupy(slot) finds a cell.
  void attend(auto occupy) {
    const LaneSet running = stepper_.running();
    for (Slot& slot : slots_) {
      if (slot.is_occupied && pass_.caller.has_cancelled() && contains(running, slot.lane)) {
        stepper_.stop(slot.lane, Status::cancelled);
        worker_.release(pass_, slot, Status::cancelled);
      }
      if (slot.is_occupied && !contains(running, slot.lane)) audit(slot);
      while (!slot.is_occupied && occupy(slot)) begin_attempt(slot);
    }
    lap(task_.clock, Phase::cells_in_and_out);
  }

  [[nodiscard]] bool is_idle() const { return stepper_.running() == 0; }
  [[nodiscard]] bool is_full() const {
    return std::popcount(stepper_.running()) == std::ssize(slots_);
  }

  void run_window() {
    do {
      const LaneSet accepted = stepper_.round();
      if (task_.watcher == nullptr) continue;
      for (Slot& slot : slots_) {
        if (contains(accepted, slot.lane)) show_step(slot);
      }
    } while (!stepper_.between_windows());
    const LaneSet running = stepper_.running();
    for (const Slot& slot : slots_) {
      if (contains(running, slot.lane) && slot.ticket.policy->stabilises) stabilise(slot);
    }
    worker_.tick(pass_);
  }

 private:
  // Traces are left to the watch only in a cell that can start again, and whose totals are known.
  [[nodiscard]] const Policy& first_policy(const Slot& slot) const {
    const CellProblem& cell = slot.cell.problem;
    const Watcher* const watcher = task_.watcher;
    if (!has_even_supply(cell) || slot.jump || (watcher != nullptr && watcher->needs_traces()))
      return policy::every_step;
    // The state at a stop is interpolated, and needs more digits than float has.
    if (std::isfinite(cell.initial(Input::stop_temperature_K))) return policy::to_event;
    const bool may_end_early = watcher != nullptr;
    if (slot.in_float && worker_.float_guard().admits(cell))
      return may_end_early ? policy::float_to_event : policy::float_to_end;
    return may_end_early ? policy::to_event : policy::to_end;
  }

  void begin_attempt(Slot& slot) {
    CellProblem& cell = slot.cell.problem;
    if (task_.watcher != nullptr) task_.watcher->admit(slot.cell);
    if (!stepper_.balance(slot.lane, cell)) return worker_.release(pass_, slot, Status::no_balance);
    slot.has_jumped = false;
    slot.interval_start_s = slot.seen_s = 0;
    slot.end_s.reset();
    pass_.model.clear(slot.earlier, pass_.host.integrals());
    plan_interval(slot);
    if (slot.ticket.policy == nullptr) slot.ticket.policy = &first_policy(slot);
    if (slot.ticket.policy->in_float != slot.in_float) return queue(slot);
    if (task_.watcher != nullptr) show_step(slot);
    if (cell.initial(Input::temperature_K) >= cell.initial(Input::stop_temperature_K))
      slot.end_s = 0;
    const bool is_frozen = task_.watcher == nullptr && !cell.reacts && !has_terms(cell);
    if (is_frozen && !slot.end_s) slot.end_s = cell.duration_s;
    slot.end_s ? audit(slot) : admit(slot);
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

  void admit(Slot& slot) {
    while (slot.jump && slot.jump->before_s == 0) {
      worker_.y = slot.interval().y;
      take_jump(slot);
    }
    if (slot.has_jumped && !stepper_.balance(slot.lane, slot.later))
      return worker_.release(pass_, slot, Status::no_balance);
    const CellProblem& interval = slot.interval();
    if (interval.duration_s <= 0) {
      slot.end_s = slot.interval_end_s;
      return audit(slot);
    }
    double steps_left = pass_.options.max_steps - slot.ticket.tried_steps;
    for (const TimeSeries* series : interval.series)
      steps_left += steps_per_row * static_cast<double>(series->times_s().size());
    if (steps_left <= 0) return worker_.release(pass_, slot, Status::too_many_steps);
    if (slot.in_float) steps_left = std::min(steps_left, most_steps_in_float);
    slot.is_admitted = true;
    stepper_.admit(
        slot.lane, interval,
        {.policy = slot.ticket.policy,
         .asked_rtol = step_rtol(interval.rtol),
         .duration = slot.jump ? slot.jump->before_s : interval.duration_s,
         .max_steps = static_cast<int>(std::min<double>(steps_left, INT_MAX)),
         .asks_for_klu = pass_.options.linear_solver == LinearSolver::klu,
         .is_autonomous = !has_terms(interval) && !pass_.model.unknowns.quasi_steady &&
                          !pass_.model.formula_plan.follows_clock(),
         .clock = pass_.model.formula_plan.courses.empty() ? 0 : std::abs(interval.start_s)});
  }

  void stabilise(const Slot& slot) {
    stepper_.state(slot.lane, worker_.y);
    worker_.check().restore_invariants(slot.interval(), stepper_.report(slot.lane).time, worker_.y);
    stepper_.stabilise(slot.lane, worker_.y,
                       Attempt{slot.ticket.policy, slot.interval().rtol}.rtol());
  }

  // Shows the watcher the cell's start or its last step, and stops the lane if it asks for that.
  void show_step(Slot& slot) {
    const Step step(worker_, slot);
    if (step.status() != Status::ok) return;
    const Watcher::Verdict verdict = task_.watcher->watch(step, last_time(slot));
    slot.seen_s = step.to_s();
    slot.end_s = verdict.end_s;
    if (slot.is_admitted && (verdict.end_s || verdict.status != Status::ok))
      stepper_.stop(slot.lane, verdict.status);
  }

  // Every interval ends here, however it has stopped. Its state passes the result check and goes to
  // the next interval or to the host, or else the cell is retried.
  void audit(Slot& slot) {
    const Step step(worker_, slot);
    Status status = step.status();
    const double time_s =
        slot.end_s || status != Status::ok ? slot.end_s.value_or(0) : last_time(slot);
    if (status == Status::ok) status = step.fetch(time_s);
    const bool goes_on = slot.jump && !slot.end_s && !stepper_.reached_stop(slot.lane);
    count_work(slot);
    if (status != Status::ok) return retry(slot, status);
    if (goes_on) {
      slot.earlier = worker_.integrals;
      take_jump(slot);
      return admit(slot);
    }
    task_.watcher != nullptr ? task_.watcher->finish(slot.number(), slot.cell, step.fetched(time_s))
                             : pass_.host.write(slot.cell, step.fetched(time_s));
    ++(slot.in_float ? worker_.statistics.float_cells : worker_.statistics.double_cells);
    worker_.release(pass_, slot, Status::ok);
  }

  void count_work(Slot& slot) {
    if (!std::exchange(slot.is_admitted, false)) return;
    const LaneReport report = stepper_.report(slot.lane);
    Statistics& counts = worker_.statistics;
    counts.steps += report.steps;
    counts.rhs += report.rhs;
    counts.jacobians += report.jacobians;
    counts.factorizations += report.jacobians;
    counts.algebraic_rows = std::max(counts.algebraic_rows, stepper_.algebraic_rows(slot.lane));
    slot.ticket.pivoted |= report.pivoted && pass_.options.linear_solver == LinearSolver::lanes;
    slot.ticket.cost += report.rhs + jacobian_cost * report.jacobians;
    if (!slot.in_float) slot.ticket.tried_steps += static_cast<int>(report.tried_steps());
  }

  void retry(Slot& slot, Status cause) {
    Ticket& ticket = slot.ticket;
    if (slot.in_float) {
      ticket.policy = ticket.policy->next;
      // Double would only see the same.
      if (!stepper_.report(slot.lane).traces_matter) return queue(slot);
    }
    if (ticket.policy->next == nullptr || cause == Status::too_many_steps) {
      const std::optional<std::size_t> reaction = stepper_.find_failed_reaction(slot.lane);
      if (reaction) ticket.failed_reaction = static_cast<std::int32_t>(*reaction + 1);
      return worker_.release(pass_, slot, reaction ? Status::not_finite : cause);
    }
    ticket.policy = ticket.policy->next;
    ++worker_.statistics.retries;
    queue(slot);
  }

  void queue(Slot& slot) {
    worker_.retries.push_back(slot.ticket);
    slot.is_occupied = false;
  }

  // The end of the step, or the time within it at which the cell has reached its stop temperature.
  // The check moves T a little, and so may move that time just outside the step.
  double last_time(Slot& slot) {
    const Step step(worker_, slot);
    const double now_s = step.to_s();
    if (step.is_start() || !stepper_.reached_stop(step.lane())) return now_s;
    const auto excess = [&](double time_s) {
      static_cast<void>(step.fetch(time_s));
      return worker_.y[pass_.model.unknowns.temperature.first] -
             step.cell().problem.initial(Input::stop_temperature_K);
    };
    const auto sample = [&](double time_s) { return Sample{time_s, excess(time_s)}; };
    const double step_s = step.report().last_step;
    Sample before = sample(now_s - step_s);
    // A watcher has seen the time before the step, and a series may have a kink there.
    if (before.value >= 0 && task_.watcher == nullptr && slot.interval().series.empty())
      before = sample(std::max(now_s - 1.5 * step_s, slot.interval_start_s));
    Sample after = sample(now_s);
    if (after.value < 0) after = sample(std::min(now_s + step_s / 2, slot.interval_end_s));
    if (before.value >= 0) return before.at;
    return after.value >= 0 ? find_root(excess, before, after) : now_s;
  }

  Worker& worker_;
  Stepper& stepper_;
  std::span<Slot> slots_;
  const Pass& pass_;
  const DriverTask& task_;
};

void drive_double(Worker& worker, const Pass& pass, const DriverTask& task) {
  for (Driver exact(worker, pass, task, false);; exact.run_window()) {
    exact.attend([&](Slot& slot) {
      return worker.occupy_again(pass, slot, task.duration_s) ||
             worker.occupy(pass, slot, task.duration_s);
    });
    if (exact.is_idle()) return;
  }
}

// Narrow lanes take all of a call's cells at once, and mostly need none of double.
void drive_few(Worker& worker, const Pass& pass, const DriverTask& task) {
  for (Driver quick(worker, pass, task, true);; quick.run_window()) {
    quick.attend([&](Slot& slot) { return worker.occupy(pass, slot, task.duration_s); });
    if (quick.is_idle()) break;
  }
  if (!worker.retries.empty()) drive_double(worker, pass, task);
}

// Float takes the new cells, and double those that are queued. Until the cells run out, each waits
// with its next window until it is full.
void drive_both(Worker& worker, const Pass& pass, const DriverTask& task) {
  Driver exact(worker, pass, task, false);
  Driver quick(worker, pass, task, true);
  bool has_new_cells = true;
  do {
    quick.attend([&](Slot& slot) {
      if (!has_new_cells || worker.retries.size() >= worker.slots.size()) return false;
      return has_new_cells = worker.occupy(pass, slot, task.duration_s);
    });
    exact.attend([&](Slot& slot) { return worker.occupy_again(pass, slot, task.duration_s); });
    if (quick.is_idle() && exact.is_idle() && !has_new_cells && worker.retries.empty()) return;
    if (exact.is_full() || (!has_new_cells && quick.is_idle() && !exact.is_idle()))
      exact.run_window();
    else if (quick.is_full() || (!has_new_cells && !quick.is_idle()))
      quick.run_window();
  } while (true);
}

}  // namespace

void drive_cells(Worker& worker, const Pass& pass, const DriverTask& task) {
  (!pass.uses_float ? drive_double : worker.is_narrow ? drive_few : drive_both)(worker, pass, task);
}

}  // namespace kindling
