// Follows cells through time and reports their states on the way.
#include <algorithm>

#include "batch/worker.hpp"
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
        species_(call.model.species_count()) {}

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
    stretch = {.problem = worker_.lanes[lane].cell.problem, .end_s = schedule_.start_s};
    worker_.y = stretch.problem.y;
    if (report_until(lane, schedule_.start_s, [](double) {})) {
      begin_stretch(lane);
    } else {
      worker_.release(call_, lane, Status::ok);
    }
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
    if (status == Status::ok) return begin_stretch(lane);
    worker_.release(call_, lane, status);
  }

  void end_cell(std::size_t lane) {
    call_.host.write(worker_.lanes[lane].cell, worker_.y);
    worker_.release(call_, lane, Status::ok);
  }

  void report_step(std::size_t lane) {
    const Stretch& stretch = stretches_[lane];
    const double start_s = stretch.problem.start_s;
    const double elapsed_s = group_.time(lane);
    const double now_s =
        elapsed_s < stretch.problem.duration_s ? start_s + elapsed_s : stretch.end_s;
    const auto fetch = [&](double time_s) {
      group_.interpolate(lane, time_s == now_s ? elapsed_s : time_s - start_s, worker_.y);
    };
    if (report_until(lane, now_s, fetch)) return;
    call_.host.write(worker_.lanes[lane].cell, worker_.y);
    worker_.collect(call_, lane);
    worker_.release(call_, lane, Status::ok);
  }

  // `fetch` puts the state at a time into worker_.y. False once the observer has seen enough.
  template <class Fetch>
  bool report_until(std::size_t lane, double now_s, Fetch fetch) {
    const auto report = [&](double time_s) {
      fetch(time_s);
      const Cell& cell = worker_.lanes[lane].cell;
      Snapshot snapshot{.cell = cell.index, .time_s = time_s, .species = species_};
      call_.host.convert(cell, worker_.y,
                         {snapshot.temperature_K, snapshot.pressure_Pa, {species_.data()}});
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
