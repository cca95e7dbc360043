// The main loop: keeps a thread's lanes full of cells, and gives a failed one a second attempt.

#include "driver/worker.hpp"

namespace kindling {
namespace {

// A mass fraction further below zero than this many atol shows that a trace went out of control.
constexpr double worst_undershoot = 10;
constexpr double second_attempt_atol = 1e-4;  // times the first's
constexpr unsigned windows_between_reports = 16;

// A KPP model's yields and a host's sources may be negative in earnest.
bool undershoots(const Cell& cell, std::span<const double> y, const ReactorModel& model) {
  if (!model.is_gas() || cell.forced) return false;
  const double limit = -worst_undershoot * cell.problem.atol;
  for (std::size_t i = 0; i < model.species_count(); ++i) {
    if (y[i] * model.weights[i] < limit * model.atol_scales[i]) return true;
  }
  return false;
}

// A cell that ran out of steps without failing many just needs more of them.
bool deserves_second_attempt(const LaneReport& report) {
  const std::uint32_t failures = report.rejections + report.newton_failures;
  return report.status == Status::step_failed ||
         (report.status == Status::too_many_steps && failures > report.steps / 10);
}

void finish(Worker& worker, const Call& call, std::size_t lane) {
  Worker::Lane& slot = worker.lanes[lane];
  const LaneReport report = worker.collect(call, lane);
  const bool ok = report.status == Status::ok;
  if (!slot.redone &&
      (ok ? undershoots(slot.cell, worker.y, call.model) : deserves_second_attempt(report))) {
    slot.redone = true;
    slot.cell.problem.atol *= second_attempt_atol;
    worker.group->admit(lane, slot.cell.problem, {.always_pivot = true, .wary = true});
    return;
  }
  if (ok) call.host.write(slot.cell, {worker.y, report.time});
  worker.release(call, lane, report.status);
}

void refill(Worker& worker, const Call& call, std::size_t lane, double dt_s) {
  const auto duration_s = [&](std::size_t index) { return call.host.dt_s(index, dt_s); };
  while (worker.occupy(call, lane, duration_s)) {
    Cell& cell = worker.lanes[lane].cell;
    const CellProblem& problem = cell.problem;
    const double span_s = problem.starts_stopped() ? 0 : problem.duration_s;
    if (span_s > 0 && (problem.reacts || cell.forced)) {
      const bool klu = call.options.linear_solver == LinearSolver::klu;
      return worker.group->admit(lane, problem,
                                 {.end_state_only = !problem.may_stop(), .always_pivot = klu});
    }
    call.host.write(cell, {problem.y, span_s});
    worker.release(call, lane, Status::ok);
  }
}

}  // namespace

void advance_cells(Worker& worker, const Call& call, const AdvanceTask& task) {
  worker.group->set_clock(task.clock);
  if (task.clock != nullptr) task.clock->start();
  const bool reports = task.reports_progress && call.options.progress;
  for (unsigned window = 1;; ++window) {
    const LaneSet running = worker.group->running();
    for (std::size_t lane = 0; lane < worker.lanes.size(); ++lane) {
      const Worker::Lane& slot = worker.lanes[lane];
      if (slot.occupied && !contains(running, lane)) finish(worker, call, lane);
      if (slot.occupied && call.queue.cancelled()) worker.release(call, lane, Status::cancelled);
      if (!slot.occupied) refill(worker, call, lane, task.dt_s);
    }
    lap(task.clock, Phase::cells_in_and_out);
    if (worker.group->running() == 0) return;
    worker.group->finish_window();
    if (reports && window % windows_between_reports == 0) {
      if (!call.options.progress(call.queue.taken())) call.queue.cancel();
    }
  }
}

}  // namespace kindling
