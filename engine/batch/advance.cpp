// The main loop: keeps a thread's lanes full of cells, and gives a failed one a second attempt.

#include "batch/worker.hpp"

namespace kindling {
namespace {

// A mass fraction further below zero than this many atol shows that a trace went out of control.
constexpr double worst_undershoot = 10;
constexpr double second_attempt_atol = 1e-4;  // times the first's
constexpr unsigned windows_between_reports = 16;

bool undershoots(const Worker& worker, const ReactorModel& model, double atol) {
  if (!model.is_gas()) return false;  // a KPP model may have negative yields
  for (std::size_t i = 0; i < model.species_count(); ++i) {
    if (worker.y[i] * model.weights[i] < -worst_undershoot * atol) return true;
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
  CellProblem& problem = slot.cell.problem;
  const LaneReport report = worker.collect(call, lane);
  const bool ok = report.status == Status::ok;
  if (!slot.redone &&
      (ok ? undershoots(worker, call.model, problem.atol) : deserves_second_attempt(report))) {
    slot.redone = true;
    problem.atol *= second_attempt_atol;
    worker.group->admit(lane, problem, {.always_pivot = true, .wary = true});
    return;
  }
  if (ok) call.host.write(slot.cell, worker.y);
  worker.release(call, lane, report.status);
}

void refill(Worker& worker, const Call& call, std::size_t lane, double dt_s) {
  const auto duration_s = [&](std::size_t index) { return call.host.dt_s(index, dt_s); };
  while (worker.occupy(call, lane, duration_s)) {
    const CellProblem& problem = worker.lanes[lane].cell.problem;
    if (problem.duration_s > 0) {
      const bool klu = call.options.linear_solver == LinearSolver::klu;
      return worker.group->admit(lane, problem, {.end_state_only = true, .always_pivot = klu});
    }
    worker.release(call, lane, Status::ok);
  }
}

}  // namespace

void advance_cells(Worker& worker, const Call& call, double dt_s, bool leads) {
  for (unsigned window = 1;; ++window) {
    const LaneSet running = worker.group->running();
    for (std::size_t lane = 0; lane < worker.lanes.size(); ++lane) {
      const Worker::Lane& slot = worker.lanes[lane];
      if (slot.occupied && !contains(running, lane)) finish(worker, call, lane);
      if (slot.occupied && call.queue.cancelled()) worker.release(call, lane, Status::cancelled);
      if (!slot.occupied) refill(worker, call, lane, dt_s);
    }
    if (worker.group->running() == 0) return;
    worker.group->finish_window();
    const bool reports = leads && call.options.progress && window % windows_between_reports == 0;
    if (reports && !call.options.progress(call.queue.done())) call.queue.cancel();
  }
}

}  // namespace kindling
