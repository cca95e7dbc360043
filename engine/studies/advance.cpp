// Solver::advance and Solver::trace.
#include <kindling/error.hpp>
#include <kindling/solver.hpp>

#include "bdf/demands.hpp"
#include "driver/driver.hpp"
#include "driver/history.hpp"
#include "host/array_checks.hpp"
#include "host/statistics.hpp"
#include "solver/solver_access.hpp"
#include "studies/sensitivity/values.hpp"

namespace kindling {
namespace {

struct AdvanceJob final : Job {
  explicit AdvanceJob(const DriverTask& task) : task(task) { one_thread = task.clock != nullptr; }
  void run(Worker& worker, const Pass& pass) const override { drive_cells(worker, pass, task); }

  DriverTask task;
};

struct TraceJob final : Job {
  TraceJob(const Schedule& schedule, const Observer& observer)
      : schedule(schedule), observer(observer) {
    one_thread = true;
    diurnal_sun = schedule.diurnal_sun;
  }
  void run(Worker& worker, const Pass& pass) const override {
    HistoryWatcher watcher(worker, pass, schedule, observer);
    drive_cells(worker, pass, {schedule.end_s - schedule.start_s, &watcher});
  }

  const Schedule& schedule;
  const Observer& observer;
};

}  // namespace

Statistics Solver::advance(const Cells& cells, double dt_s) {
  Call call(*workspace_);
  check_writable_state(cells, workspace_->model, workspace_->layout);
  const Statistics extra = cells.sensitivity ? differentiate_step(call, cells, dt_s) : Statistics();
  Statistics total = call.run(cells, AdvanceJob({dt_s}));
  accumulate(total, extra);
  return total;
}

Statistics Solver::trace(const Cells& cells, const Schedule& schedule, const Observer& observer) {
  Call call(*workspace_);
  check_writable_state(cells, workspace_->model, workspace_->layout);
  if (cells.start_s)
    throw Error("a history starts at the schedule's start_s, not at the cells' own");
  check_times(schedule.start_s, schedule.end_s, schedule.times_s);
  Cells scheduled = cells;
  scheduled.dt_s = {};
  scheduled.start_s = {&schedule.start_s, 0};
  if (!cells.sensitivity) return call.run(scheduled, TraceJob(schedule, observer));

  std::vector<double> rows;
  Statistics total = differentiate_history(call, scheduled, schedule, rows);
  const std::size_t width =
      workspace_->layout.sensitivity_count(workspace_->mechanism.reaction_count());
  std::vector<std::size_t> seen(cells.count);
  const Observer with_rows = [&](Snapshot now) {
    now.sensitivity = std::span(rows).subspan(
        (now.cell * schedule.times_s.size() + seen[now.cell]++) * width, width);
    return observer(now);
  };
  accumulate(total, call.run(scheduled, TraceJob(schedule, with_rows)));
  return total;
}

Statistics SolverAccess::advance_timed(Solver& solver, const Cells& cells, double dt_s,
                                       PhaseClock& clock) {
  check_writable_state(cells, model(solver), solver.workspace_->layout);
  return Call(*solver.workspace_).run(cells, AdvanceJob({.duration_s = dt_s, .clock = &clock}));
}

}  // namespace kindling
