// Follows cells through time and reports their states on the way.
#include <algorithm>

#include "driver/worker.hpp"
#include "reactor/sunlight.hpp"

namespace kindling {
namespace {

class Tracer {
 public:
  Tracer(Worker& worker, const Call& call, const Schedule& schedule, const Observer& observer)
      : worker_(worker),
        group_(*worker.group),
        call_(call),
        schedule_(schedule),
        observer_(observer),
        stretches_(worker.lanes.size()),
        species_(call.host.layout().item_count) {}

  void run() {
    while (refill()) {
      do {
        const LaneSet accepted = group_.round();
        for (std::size_t lane = 0; lane < stretches_.size(); ++lane) {
          if (contains(accepted, lane)) report_step(lane);
        }
      } while (!group_.between_windows());
    }
  }

 private:
  // The integrator starts afresh on each stretch of time within which the equations are smooth.
  struct Stretch {
    CellProblem problem;
    double end_s = 0;
    double reached_s = 0;       // the time of the state in worker_.y
    std::size_t next_time = 0;  // in the schedule
  };

  bool refill() {
    const auto duration_s = [&](std::size_t) { return schedule_.end_s - schedule_.start_s; };
    for (std::size_t lane = 0; lane < stretches_.size(); ++lane) {
      const Worker::Lane& slot = worker_.lanes[lane];
      if (slot.occupied && !contains(group_.running(), lane)) end_stretch(lane);
      while (!slot.occupied && worker_.occupy(call_, lane, duration_s)) begin_cell(lane);
    }
    return group_.running() != 0;
  }

  void begin_cell(std::size_t lane) {
    Stretch& stretch = stretches_[lane];
    stretch = {.problem = worker_.lanes[lane].cell.problem,
               .end_s = schedule_.start_s,
               .reached_s = schedule_.start_s};
    worker_.y = stretch.problem.y;
    const bool goes_on = report_until(lane, schedule_.start_s, [](double) {});
    goes_on && !stretch.problem.starts_stopped() ? begin_stretch(lane) : end_cell(lane);
  }

  // From the state in worker_.y.
  void begin_stretch(std::size_t lane) {
    Stretch& stretch = stretches_[lane];
    const double start_s = stretch.end_s;
    if (start_s >= schedule_.end_s) return end_cell(lane);
    stretch.end_s = schedule_.end_s;
    if (call_.model.formula_plan.time_varying) {
      stretch.end_s = std::min(stretch.end_s, next_turn_of_day(start_s));
    }
    stretch.problem.y = worker_.y;
    stretch.problem.start_s = start_s;
    stretch.problem.duration_s = stretch.end_s - start_s;
    if (!(stretch.problem.duration_s > 0)) return worker_.release(call_, lane, Status::step_failed);
    const bool klu = call_.options.linear_solver == LinearSolver::klu;
    group_.admit(lane, stretch.problem, {.always_pivot = klu});
  }

  void end_stretch(std::size_t lane) {
    const Status status = worker_.collect(call_, lane).status;
    stretches_[lane].reached_s = stretches_[lane].end_s;
    if (status == Status::ok) return begin_stretch(lane);
    worker_.release(call_, lane, status);
  }

  void end_cell(std::size_t lane) {
    call_.host.write(worker_.lanes[lane].cell, current_end(lane));
    worker_.release(call_, lane, Status::ok);
  }

  [[nodiscard]] CellEnd current_end(std::size_t lane) const {
    const Stretch& stretch = stretches_[lane];
    return {worker_.y, stretch.reached_s - schedule_.start_s};
  }

  void report_step(std::size_t lane) {
    Stretch& stretch = stretches_[lane];
    const double start_s = stretch.problem.start_s;
    const LaneReport step = group_.report(lane, worker_.y);
    const double now_s =
        step.time < stretch.problem.duration_s ? start_s + step.time : stretch.end_s;
    const auto fetch = [&](double time_s) {
      group_.interpolate(lane, time_s == now_s ? step.time : time_s - start_s, worker_.y);
      stretch.reached_s = time_s;
    };
    const bool goes_on = report_until(lane, now_s, fetch);
    if (goes_on && !step.stopped_early) return;
    worker_.collect(call_, lane);
    fetch(goes_on ? now_s : stretch.reached_s);
    end_cell(lane);
  }

  // `fetch` puts the state at a time into worker_.y. False once the observer has seen enough.
  template <class Fetch>
  bool report_until(std::size_t lane, double now_s, Fetch fetch) {
    const auto report = [&](double time_s) {
      fetch(time_s);
      Snapshot snapshot =
          call_.host.snapshot(worker_.lanes[lane].cell, current_end(lane), species_);
      snapshot.time_s = time_s;
      return observer_(snapshot);
    };
    const std::span<const double> times_s = schedule_.times_s;
    if (times_s.empty()) return report(now_s);
    for (std::size_t& next = stretches_[lane].next_time;
         next < times_s.size() && times_s[next] <= now_s;) {
      if (!report(times_s[next++])) return false;
    }
    return true;
  }

  Worker& worker_;
  LaneGroup& group_;
  const Call& call_;
  const Schedule& schedule_;
  const Observer& observer_;
  std::vector<Stretch> stretches_;
  std::vector<double> species_;
};

}  // namespace

void trace_cells(Worker& worker, const Call& call, const Schedule& schedule,
                 const Observer& observer) {
  Tracer(worker, call, schedule, observer).run();
}

}  // namespace kindling
