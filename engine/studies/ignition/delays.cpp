#include "studies/ignition/delays.hpp"

#include "bdf/demands.hpp"
#include "driver/driver.hpp"
#include "host/array_checks.hpp"
#include "host/statistics.hpp"
#include "studies/ignition/tracker.hpp"
#include "studies/sensitivity/attempts.hpp"
#include "studies/sensitivity/values.hpp"

namespace kindling {
namespace {

struct IgnitionJob final : GradientJob {
  IgnitionJob(const Workspace& workspace, const Ignition& ignition)
      : question(ignition),
        criterion(parse_criterion(ignition, workspace.mechanism, workspace.model)),
        balance(workspace.model.mechanism) {}
  void run(Worker& worker, const Pass& pass) const override;

  const Ignition& question;
  Criterion criterion;
  OxygenBalance balance;
  bool finds_delays = true;  // or else only their gradients
  bool finds_gradients = false;
};

class IgnitionWatcher final : public Watcher {
 public:
  IgnitionWatcher(const IgnitionJob& job, Worker& worker, const Pass& pass)
      : job_(job), model_(pass.model), host_(pass.host) {
    if (job.finds_gradients) backward_.emplace(worker, pass);
  }

  [[nodiscard]] bool needs_traces() const override {
    return job_.criterion.of.kind == Quantity::species;
  }

  void admit(Cell& cell) override {
    cell.problem.atol *= job_.criterion.of.atol_share();
    if (!job_.finds_delays) job_.tighten(cell.problem);
  }

  Verdict watch(const Step& step, double until_s) override {
    std::optional<IgnitionTracker>& tracker = trackers_[step.slot()];
    if (step.is_start()) {
      tracker.emplace(model_, job_.criterion, job_.balance, step.cell().problem);
      if (backward_)
        trajectories_[step.slot()] =
            std::make_shared<Trajectory>(step.interval(), step.interval().y);
      return {};
    }
    if (backward_) trajectories_[step.slot()]->see(step);
    tracker->see(step);
    return {tracker->is_done() ? std::optional(until_s) : std::nullopt};
  }

  void finish(std::size_t slot, Cell& cell, const CellEnd& end) override {
    const Ignition& out = job_.question;
    const IgnitionTracker& tracker = *trackers_[slot];
    if (job_.finds_delays) {
      out.delay_s[cell.index] = tracker.delay_s();
      if (out.first_stage_s) out.first_stage_s[cell.index] = tracker.first_stage_s();
      if (out.auto_delay_s) out.auto_delay_s[cell.index] = tracker.automatic_delay_s();
    }
    if (!backward_) {
      if (host_.wants_sensitivity()) job_.wanted[cell.index] = 1;
      return;
    }
    const std::shared_ptr<const Trajectory> trajectory = std::move(trajectories_[slot]);
    backward_->add(trajectory,
                   delay_target(model_, cell.problem, tracker.event(), end.elapsed_s,
                                backward_->reader(*trajectory)),
                   job_.delivery(host_, cell.index));
  }

  void flush() {
    if (backward_) backward_->finish();
  }

 private:
  const IgnitionJob& job_;
  const ReactorModel& model_;
  const HostCells& host_;
  std::optional<BackwardPass> backward_;
  std::array<std::shared_ptr<Trajectory>, most_slots> trajectories_;
  std::array<std::optional<IgnitionTracker>, most_slots> trackers_;
};

void IgnitionJob::run(Worker& worker, const Pass& pass) const {
  IgnitionWatcher watcher(*this, worker, pass);
  drive_cells(worker, pass, {question.end_s, &watcher});
  watcher.flush();
}

}  // namespace

Statistics ignition_delays(Call& call, const Cells& cells, const Ignition& ignition) {
  require_positive(ignition.end_s, "the end");
  IgnitionJob job(call.workspace, ignition);
  refuse_step_arrays(cells, "ignition");
  if (cells.sensitivity) prepare_sensitivities(call.workspace, cells, true);
  check_output(as_table(ignition.delay_s), cells, "delay_s");
  for (const Column<double>& out :
       {ignition.delay_s, ignition.first_stage_s, ignition.auto_delay_s}) {
    if (out) check_output(as_table(out), cells, "first_stage_s or auto_delay_s");
    for (std::size_t cell = 0; out && cell < cells.count; ++cell) out[cell] = NAN;
  }
  // The other criteria run on into the burnt gas, whose long steps are beyond float.
  const Criterion::Kind kind = job.criterion.kind;
  job.allows_float =
      !cells.sensitivity && (kind == Criterion::automatic || kind == Criterion::rise);
  if (!cells.sensitivity) return call.run(cells, job);

  // The run for the delays is the gradients' first attempt, if it is tight enough.
  job.wanted.assign(cells.count, 0);
  job.finds_gradients = call.workspace.options.rtol <= loosest_gradient_rtol;
  Statistics total = call.run(cells, job);
  job.attempt = job.finds_gradients ? 1 : 0;
  job.finds_delays = false;
  job.finds_gradients = true;
  accumulate(total, find_gradients(call, cells, job));
  return total;
}

}  // namespace kindling
