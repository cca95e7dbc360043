// Solver::ignition_delays: a tracker on each lane.
#include <kindling/solver.hpp>

#include "bdf/demands.hpp"
#include "driver/driver.hpp"
#include "host/array_checks.hpp"
#include "solver/workspace.hpp"
#include "studies/ignition/tracker.hpp"

namespace kindling {
namespace {

struct IgnitionJob final : Job {
  IgnitionJob(const Workspace& workspace, const Ignition& ignition)
      : wanted(ignition),
        criterion(parse_criterion(ignition, workspace.mechanism, workspace.model)),
        balance(workspace.model.mechanism) {}
  void run(Worker& worker, const Call& call, FloatEnvironment* caller) const override;

  const Ignition& wanted;
  Criterion criterion;
  OxygenBalance balance;
};

class IgnitionWatcher final : public Watcher {
 public:
  IgnitionWatcher(const IgnitionJob& job, const ReactorModel& model) : job_(job), model_(model) {}

  Verdict watch(const Step& step, double until_s) override {
    std::optional<IgnitionTracker>& tracker = trackers_[step.lane()];
    if (step.is_start()) {
      tracker.emplace(model_, job_.criterion, job_.balance, step.cell().problem);
      return {};
    }
    tracker->see(step);
    return {tracker->is_done() ? std::optional(until_s) : std::nullopt};
  }

  void finish(std::size_t lane, Cell& cell, const CellEnd& /*end*/) override {
    const Ignition& out = job_.wanted;
    const IgnitionTracker& tracker = *trackers_[lane];
    out.delay_s[cell.index] = tracker.delay_s();
    if (out.first_stage_s) out.first_stage_s[cell.index] = tracker.first_stage_s();
    if (out.auto_delay_s) out.auto_delay_s[cell.index] = tracker.automatic_delay_s();
  }

 private:
  const IgnitionJob& job_;
  const ReactorModel& model_;
  std::array<std::optional<IgnitionTracker>, most_lanes> trackers_;
};

void IgnitionJob::run(Worker& worker, const Call& call, FloatEnvironment* caller) const {
  IgnitionWatcher watcher(*this, call.model);
  drive_cells(worker, call, {wanted.end_s, &watcher, caller});
}

}  // namespace

Statistics Solver::ignition_delays(const Cells& cells, const Ignition& ignition) {
  require_positive(ignition.end_s, "the end");
  const IgnitionJob job(*workspace_, ignition);
  refuse_step_arrays(cells, "ignition");
  check_output(as_table(ignition.delay_s), cells, "delay_s");
  for (const Column<double>& out :
       {ignition.delay_s, ignition.first_stage_s, ignition.auto_delay_s}) {
    if (out) check_output(as_table(out), cells, "first_stage_s or auto_delay_s");
    for (std::size_t cell = 0; out && cell < cells.count; ++cell) out[cell] = NAN;
  }
  return workspace_->run(cells, job);
}

}  // namespace kindling
