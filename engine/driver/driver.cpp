#include "driver/driver.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "bdf/root_finding.hpp"
#include "driver/ladder.hpp"

namespace kindling {
namespace {

constexpr unsigned windows_between_reports = 16;

// Every state that leaves the lanes passes the result check. After a miss the cell starts again on
// the next rung of the ladder, and a history goes on from the last row that it has reported.
class Driver {
 public:
  Driver(Worker& worker, const Call& call, const DriverTask& task)
      : worker_(worker), group_(*worker.group), call_(call), task_(task), y_(worker.y) {}

  void run() {
    group_.set_clock(task_.clock);
    if (task_.clock != nullptr) task_.clock->start();
    for (unsigned window = 1;; ++window) {
      const LaneSet running = group_.running();
      for (std::size_t lane = 0; lane < worker_.lanes.size(); ++lane) {
        attend(lane, contains(running, lane));
      }
      lap(task_.clock, Phase::cells_in_and_out);
      if (group_.running() == 0) return;
      task_.observer != nullptr ? observe_window() : group_.finish_window();
      if (window % windows_between_reports == 0) report_progress();
    }
  }

 private:
  using Lane = Worker::Lane;

  void attend(std::size_t lane, bool running) {
    const Lane& slot = worker_.lanes[lane];
    if (slot.occupied && running && ladder[slot.rung].careful) stabilise(lane);
    if (slot.occupied && !running) end_attempt(lane);
    if (slot.occupied && call_.queue.cancelled()) worker_.release(call_, lane, Status::cancelled);
    const auto duration_s = [&](std::size_t index) {
      const double span_s = task_.schedule.end_s - task_.schedule.start_s;
      return task_.observer != nullptr ? span_s : call_.host.dt_s(index, span_s);
    };
    while (!slot.occupied && worker_.occupy(call_, lane, duration_s)) begin_cell(lane);
  }

  void report_progress() {
    if (task_.caller == nullptr || !call_.options.progress) return;
    const auto go_on = [&] { return call_.options.progress(call_.queue.taken()); };
    if (!task_.caller->as_host(go_on)) call_.queue.cancel();
  }

  void begin_cell(std::size_t lane) {
    Lane& slot = worker_.lanes[lane];
    CellProblem& cell = slot.cell.problem;
    const double start_s = task_.schedule.start_s;
    if (const auto sun = call_.model.formula_plan.time_varying) {
      cell.inputs.all(Input::parameter)[*sun] = Signal{.time_of_day_s = start_s}.at(0);
    }
    y_ = cell.y;
    while (task_.observer != nullptr && next_row(slot, start_s)) {
      if (!report_row(lane, start_s)) return deliver(lane, 0);
    }
    const bool stopped =
        cell.initial(Input::temperature_K) >= cell.initial(Input::stop_temperature_K);
    if (stopped || cell.duration_s == 0) return deliver(lane, 0);
    if (task_.observer == nullptr && !cell.reacts && !has_terms(cell)) {
      return deliver(lane, cell.duration_s);
    }
    begin_attempt(lane);
  }

  void begin_attempt(std::size_t lane) {
    Lane& slot = worker_.lanes[lane];
    const Rung& rung = ladder[slot.rung];
    CellProblem& attempt = slot.attempt = slot.cell.problem;
    attempt.rtol = rung.rtol(attempt.rtol);
    attempt.atol *= rung.atol_share;
    // A row of a history cannot be taken back when growth is found later.
    attempt.follows_traces = rung.careful || task_.observer != nullptr;
    const bool may_stop = std::isfinite(attempt.initial(Input::stop_temperature_K));
    const int steps_left = call_.options.max_steps - slot.tried_steps;
    if (steps_left <= 0) return worker_.release(call_, lane, Status::too_many_steps);
    group_.admit(lane, attempt,
                 {.rtol = attempt.rtol,
                  .max_steps = steps_left,
                  .trusts_jacobian = !rung.careful,
                  .relaxes = !attempt.follows_traces && !may_stop,
                  .ignores_traces = !attempt.follows_traces,
                  .always_pivot = rung.klu || call_.options.linear_solver == LinearSolver::klu,
                  .gives_up = !on_last_rung(slot)});
  }

  void stabilise(std::size_t lane) {
    const Lane& slot = worker_.lanes[lane];
    group_.state(lane, y_);
    worker_.check.restore_invariants(slot.cell.problem, elapsed_s(now_s(lane)), y_);
    group_.stabilise(lane, y_, slot.attempt.rtol);
  }

  // Of a lane that has stopped.
  void end_attempt(std::size_t lane) {
    worker_.count_work(call_, lane);
    if (const Status status = group_.report(lane).status; status != Status::ok) {
      return retry(lane, status);
    }
    const double time_s = group_.reached_stop(lane) ? find_stop(lane) : now_s(lane);
    if (const Status status = fetch(lane, time_s); status != Status::ok) return retry(lane, status);
    deliver(lane, elapsed_s(time_s));
  }

  void retry(std::size_t lane, Status cause) {
    Lane& slot = worker_.lanes[lane];
    if (on_last_rung(slot) || cause == Status::too_many_steps) {
      return worker_.release(call_, lane, cause);
    }
    ++slot.rung;
    ++worker_.statistics.retries;
    begin_attempt(lane);
  }

  void deliver(std::size_t lane, double elapsed_s) {
    call_.host.write(worker_.lanes[lane].cell, {y_, elapsed_s});
    worker_.release(call_, lane, Status::ok);
  }

  // Puts the checked state at a time within the lane's last step into y_.
  Status fetch(std::size_t lane, double time_s) {
    const Lane& slot = worker_.lanes[lane];
    if (time_s == now_s(lane)) {
      group_.state(lane, y_);
    } else {
      group_.interpolate(lane, elapsed_s(time_s), y_);
    }
    return worker_.check.restore(slot.cell.problem, elapsed_s(time_s), y_, ladder[slot.rung]);
  }

  // The check moves T a little, and so may move the stop just beyond the step that has reached it.
  double find_stop(std::size_t lane) {
    const Lane& slot = worker_.lanes[lane];
    const auto excess = [&](double time_s) {
      fetch(lane, time_s);
      return y_[call_.model.unknowns.temperature.first] -
             slot.attempt.initial(Input::stop_temperature_K);
    };
    const auto sample = [&](double time_s) { return Sample{time_s, excess(time_s)}; };
    const double step_s = group_.report(lane).last_step;
    const Sample before = sample(now_s(lane) - step_s);
    Sample after = sample(now_s(lane));
    if (after.value < 0) after = sample(std::min(now_s(lane) + step_s / 2, end_s(slot)));
    if (before.value >= 0) return before.time;
    return after.value >= 0 ? find_root(excess, before, after) : now_s(lane);
  }

  void observe_window() {
    do {
      const LaneSet accepted = group_.round();
      for (std::size_t lane = 0; lane < worker_.lanes.size(); ++lane) {
        if (!contains(accepted, lane)) continue;
        report_until(lane, group_.reached_stop(lane) ? find_stop(lane) : now_s(lane));
      }
    } while (!group_.between_windows());
  }

  void report_until(std::size_t lane, double until_s) {
    Lane& slot = worker_.lanes[lane];
    while (const std::optional<double> time_s = next_row(slot, until_s)) {
      if (const Status status = fetch(lane, *time_s); status != Status::ok) {
        return group_.stop(lane, status);
      }
      if (report_row(lane, *time_s)) continue;
      worker_.count_work(call_, lane);
      return deliver(lane, elapsed_s(*time_s));
    }
  }

  [[nodiscard]] std::optional<double> next_row(const Lane& slot, double until_s) const {
    const std::span<const double> times_s = task_.schedule.times_s;
    if (times_s.empty()) {
      return slot.rows == 0 || until_s > slot.reported_s ? std::optional(until_s) : std::nullopt;
    }
    const bool due = slot.rows < times_s.size() && times_s[slot.rows] <= until_s;
    return due ? std::optional(times_s[slot.rows]) : std::nullopt;
  }

  // Of the state in y_. False once the observer has seen enough.
  bool report_row(std::size_t lane, double time_s) {
    Lane& slot = worker_.lanes[lane];
    ++slot.rows;
    slot.reported_s = time_s;
    worker_.values.resize(call_.host.layout().item_count);
    Snapshot row = call_.host.snapshot(slot.cell, {y_, elapsed_s(time_s)}, worker_.values);
    row.time_s = time_s;
    return task_.caller->as_host([&] { return (*task_.observer)(row); });
  }

  [[nodiscard]] double now_s(std::size_t lane) const {
    const Lane& slot = worker_.lanes[lane];
    const double time = group_.report(lane).time;
    return time < slot.attempt.duration_s ? task_.schedule.start_s + time : end_s(slot);
  }
  [[nodiscard]] double end_s(const Lane& slot) const {
    return task_.observer != nullptr ? task_.schedule.end_s : slot.cell.problem.duration_s;
  }
  [[nodiscard]] double elapsed_s(double time_s) const { return time_s - task_.schedule.start_s; }
  static bool on_last_rung(const Lane& slot) { return slot.rung + 1 == ladder.size(); }

  Worker& worker_;
  LaneGroup& group_;
  const Call& call_;
  const DriverTask& task_;
  std::vector<double>& y_;
};

}  // namespace

void drive_cells(Worker& worker, const Call& call, const DriverTask& task) {
  Driver(worker, call, task).run();
}

}  // namespace kindling
