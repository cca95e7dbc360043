// The public Solver: turns each kind of call into a job for its threads.
#include <kindling/error.hpp>
#include <kindling/solver.hpp>

#include <utility>

#include "bdf/demands.hpp"
#include "driver/driver.hpp"
#include "driver/history.hpp"
#include "host/array_checks.hpp"
#include "simd/float_environment.hpp"
#include "solver/failed_cells.hpp"
#include "solver/sole_use.hpp"
#include "solver/solver_access.hpp"
#include "solver/workspace.hpp"

namespace kindling {
namespace {

struct AdvanceJob final : Job {
  explicit AdvanceJob(const DriverTask& task) : task(task) { one_thread = task.clock != nullptr; }
  void run(Worker& worker, const Call& call, FloatEnvironment* caller) const override {
    drive_cells(worker, call,
                {.duration_s = task.duration_s, .caller = caller, .clock = task.clock});
  }

  DriverTask task;
};

struct TraceJob final : Job {
  TraceJob(const Schedule& schedule, const Observer& observer)
      : schedule(schedule), observer(observer) {
    one_thread = true;
    diurnal_sun = schedule.diurnal_sun;
  }
  void run(Worker& worker, const Call& call, FloatEnvironment* caller) const override {
    check_times(schedule.start_s, schedule.end_s, schedule.times_s);
    HistoryWatcher watcher(worker, call, schedule, observer, *caller);
    drive_cells(worker, call, {schedule.end_s - schedule.start_s, &watcher, caller});
  }

  const Schedule& schedule;
  const Observer& observer;
};

struct EvaluateJob final : Job {
  explicit EvaluateJob(const RateTables& tables) : tables(tables) {}
  void run(Worker& worker, const Call& call, FloatEnvironment* /*caller*/) const override {
    evaluate_cells(worker, call, tables);
  }

  RateTables tables;
};

// The same Cells may serve advance() and the rates, which ignore all that concerns a step.
Cells state_only(const Cells& cells) {
  Cells state = cells;
  for_each_cell_field([&](auto member, const CellField& field) {
    if (field.role == CellField::step_input || field.role == CellField::output) member(state) = {};
  });
  state.status = cells.status;
  state.forcing = {};
  return state;
}

}  // namespace

Solver::Solver(const Mechanism& mechanism, const Options& options) {
  const FloatEnvironment environment;
  workspace_ = std::make_unique<Workspace>(mechanism, options);
}

Solver::Solver(Solver&& other) noexcept = default;
Solver& Solver::operator=(Solver&& other) noexcept = default;
Solver::~Solver() = default;

Kernels Solver::kernels() const { return workspace_->kernels(); }

Statistics Solver::advance(const Cells& cells, double dt_s) {
  check_writable_state(cells, workspace_->model, workspace_->layout);
  return workspace_->run(cells, AdvanceJob({dt_s}));
}

Statistics Solver::trace(const Cells& cells, const Schedule& schedule, const Observer& observer) {
  check_writable_state(cells, workspace_->model, workspace_->layout);
  if (cells.start_s)
    throw Error("a history starts at the schedule's start_s, not at the cells' own");
  Cells scheduled = cells;
  scheduled.dt_s = {};
  scheduled.start_s = {&schedule.start_s, 0};
  return workspace_->run(scheduled, TraceJob(schedule, observer));
}

Statistics Solver::production_rates(const Cells& cells, Table<double> rates) {
  check_output(rates, cells, "rates");
  return workspace_->run(state_only(cells), EvaluateJob({.production = rates}));
}

Statistics Solver::reaction_rates(const Cells& cells, Table<double> forward,
                                  Table<double> reverse) {
  check_output(forward, cells, "forward");
  check_output(reverse, cells, "reverse");
  return workspace_->run(state_only(cells), EvaluateJob({.forward = forward, .reverse = reverse}));
}

Statistics Solver::jacobian(const Cells& cells, Table<double> values,
                            Table<double> by_temperature) {
  check_output(values, cells, "values");
  if (by_temperature) check_output(by_temperature, cells, "by_temperature");
  return workspace_->run(state_only(cells),
                         EvaluateJob({.jacobian = values,
                                      .by_temperature = by_temperature,
                                      .jacobian_layout = &workspace_->jacobian_layout()}));
}

SparsePattern Solver::jacobian_pattern() {
  const JacobianLayout& layout = workspace_->jacobian_layout();
  return {workspace_->layout.item_count, layout.column_starts, layout.rows};
}

void Solver::write_failed_cells(const Cells& cells, double dt_s,
                                const std::filesystem::path& path) {
  const SoleUse use(workspace_->in_use);
  const FloatEnvironment environment;
  const Workspace& w = *workspace_;
  check_arrays(cells, w.model, w.layout);
  kindling::write_failed_cells({w.mechanism, w.options, w.model, w.layout, cells, dt_s}, path);
}

const ReactorModel& SolverAccess::model(const Solver& solver) { return solver.workspace_->model; }

Statistics SolverAccess::advance_timed(Solver& solver, const Cells& cells, double dt_s,
                                       PhaseClock& clock) {
  check_writable_state(cells, model(solver), solver.workspace_->layout);
  return solver.workspace_->run(cells, AdvanceJob({.duration_s = dt_s, .clock = &clock}));
}

}  // namespace kindling
