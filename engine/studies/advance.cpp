#include "studies/advance.hpp"

#include <kindling/error.hpp>

#include "bdf/demands.hpp"
#include "driver/driver.hpp"
#include "driver/history.hpp"
#include "host/array_checks.hpp"
#include "host/statistics.hpp"
#include "studies/sensitivity/values.hpp"

namespace kindling {
namespace {

struct AdvanceJob final : Job {
  explicit AdvanceJob(const DriverTask& task) : task(task) {
    one_thread = fills_lanes = task.clock != nullptr;
    allows_float = true;
  }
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

Statistics advance(Call& call, const Cells& cells, double dt_s, PhaseClock* clock) {
  check_writable_state(cells, call.workspace.model, call.workspace.layout);
  const Statistics extra = cells.sensitivity ? differentiate_step(call, cells, dt_s) : Statistics();
  Statistics total = call.run(cells, AdvanceJob({.duration_s = dt_s, .clock = clock}));
  accumulate(total, extra);
  return total;
}

Statistics trace(Call& call, const Cells& cells, const Schedule& schedule,
                 const Observer& observer) {
  check_writable_state(cells, call.workspace.model, call.workspace.layout);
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
      call.workspace.layout.sensitivity_count(call.workspace.mechanism.reaction_count());
  std::vector<std::size_t> seen(cells.count);
  const Observer with_rows = [&](Snapshot now) {
    now.sensitivity = std::span(rows).subspan(
        (now.cell * schedule.times_s.size() + seen[now.cell]++) * width, width);
    return observer(now);
  };
  accumulate(total, call.run(scheduled, TraceJob(schedule, with_rows)));
  return total;
}

}  // namespace kindling
