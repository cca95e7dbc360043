#include "studies/sensitivity/values.hpp"

#include <kindling/error.hpp>

#include "driver/driver.hpp"
#include "host/array_checks.hpp"
#include "studies/sensitivity/attempts.hpp"
#include "studies/sensitivity/many_rows.hpp"

namespace kindling {
namespace {

struct ValueJob final : GradientJob {
  void run(Worker& worker, const Pass& pass) const override;

  Quantity of;
  Schedule schedule;  // without times, the value is that at the end
  Table<double> rows;
  mutable std::vector<std::uint8_t> open_rows;  // of each cell: its times, and then its end
};

class ValueWatcher final : public Watcher {
 public:
  ValueWatcher(const ValueJob& job, Worker& worker, const Pass& pass)
      : job_(job), pass_(pass), backward_(worker, pass) {}

  void admit(Cell& cell) override {
    if (pass_.model.kind.is_gas) cell.problem.atol *= job_.of.atol_share();
    job_.tighten(cell.problem);
  }

  Verdict watch(const Step& step, double /*until_s*/) override {
    std::shared_ptr<Trajectory>& trajectory = trajectories_[step.slot()];
    const CellProblem& cell = step.cell().problem;
    step.is_start() ? void(trajectory = std::make_shared<Trajectory>(cell, cell.y))
                    : trajectory->see(step);
    return {};
  }

  void finish(std::size_t lane, Cell& cell, const CellEnd& end) override {
    const std::shared_ptr<const Trajectory> trajectory = std::move(trajectories_[lane]);
    const StateAt state_at = backward_.reader(*trajectory);
    const std::span<const double> times_s = job_.schedule.times_s;
    std::vector<HistoryRow> rows;
    // A later attempt is only for the rows that have missed their checks.
    const auto add = [&](std::size_t k, double time_s, Delivery write) {
      std::uint8_t& is_open = job_.open_rows[cell.index * (times_s.size() + 1) + k];
      if (is_open == 0) return;
      rows.push_back({time_s, [&is_open, write = std::move(write)](auto values, Status status) {
                        is_open = status == Status::ok ? 0 : 1;
                        write(values, status);
                      }});
    };
    for (std::size_t k = 0; k < times_s.size(); ++k) {
      add(k, times_s[k] - job_.schedule.start_s,
          [this, index = cell.index, row = cell.index * times_s.size() + k](auto values,
                                                                            Status status) {
            job_.note(index, status);
            pass_.host.write_sensitivity(job_.rows, row, values);
          });
    }
    add(times_s.size(), end.elapsed_s, job_.delivery(pass_.host, cell.index));
    take_rows_back(backward_, trajectory, std::move(rows), [&](double time_s) {
      return value_target(pass_.model, cell.problem, job_.of, time_s, state_at);
    });
  }

  void flush() { backward_.finish(); }

 private:
  const ValueJob& job_;
  const Pass& pass_;
  BackwardPass backward_;
  std::array<std::shared_ptr<Trajectory>, most_slots> trajectories_;
};

void ValueJob::run(Worker& worker, const Pass& pass) const {
  ValueWatcher watcher(*this, worker, pass);
  drive_cells(worker, pass, {schedule.end_s - schedule.start_s, &watcher});
  watcher.flush();
}

Statistics run_job(Call& call, const Cells& cells, ValueJob& job) {
  prepare_sensitivities(call.workspace, cells, false);
  if (cells.stop_temperature_K)
    throw Error("sensitivities cannot be had with a stop temperature; ask for those of a delay");
  job.of = wanted_quantity(call.workspace, cells);
  job.wanted.assign(cells.count, 1);
  job.open_rows.assign(cells.count * (job.schedule.times_s.size() + 1), 1);
  return find_gradients(call, cells, job);
}

}  // namespace

void prepare_sensitivities(Workspace& workspace, const Cells& cells, bool is_of_delay) {
  if (workspace.layout.per_volume) throw Error("sensitivities need the basis mass_fractions");
  if (is_of_delay && !cells.sensitivity_of.empty())
    throw Error(
        "the sensitivities of ignition are those of the delay, so sensitivity_of has no use");
  check_output(cells.sensitivity, cells, "sensitivity");
  workspace.prepare_adjoint();
}

Quantity wanted_quantity(const Workspace& workspace, const Cells& cells) {
  if (cells.sensitivity_of.empty()) throw Error("sensitivity_of must name T, P or a species");
  return parse_column(cells.sensitivity_of, workspace.mechanism, workspace.model);
}

Statistics differentiate_step(Call& call, const Cells& cells, double dt_s) {
  ValueJob job;
  job.schedule.end_s = dt_s;
  return run_job(call, cells, job);
}

Statistics differentiate_history(Call& call, const Cells& cells, const Schedule& schedule,
                                 std::vector<double>& rows) {
  if (schedule.times_s.empty())
    throw Error("the sensitivities of a history need its times; they cannot be had at every step");
  const Workspace& workspace = call.workspace;
  const std::size_t width =
      workspace.layout.sensitivity_count(workspace.mechanism.reaction_count());
  rows.assign(cells.count * schedule.times_s.size() * width, NAN);
  ValueJob job;
  job.schedule = schedule;
  job.diurnal_sun = schedule.diurnal_sun;
  job.fills_lanes = schedule.times_s.size() > 1;
  job.rows = cell_major(rows.data(), width);
  return run_job(call, cells, job);
}

}  // namespace kindling
