// What a study may see of the cells while the driver integrates them.
#pragma once

#include <optional>

#include "driver/worker.hpp"

namespace kindling {

// One lane's last step, or its cell's start. Times count from that start.
class Step {
 public:
  Step(Worker& worker, std::size_t lane)
      : worker_(worker), slot_(worker.lanes[lane]), lane_(lane) {}

  [[nodiscard]] std::size_t lane() const { return lane_; }
  [[nodiscard]] LaneGroup& group() const { return *worker_.group; }
  [[nodiscard]] Cell& cell() const { return slot_.cell; }
  [[nodiscard]] double from_s() const { return slot_.seen_s; }
  [[nodiscard]] double to_s() const;
  // The problem since the last jump, the time of that jump, and the step in that problem's time.
  [[nodiscard]] const CellProblem& leg() const { return slot_.leg(); }
  [[nodiscard]] double leg_start_s() const { return slot_.leg_start_s; }
  [[nodiscard]] bool has_jumped() const { return slot_.has_jumped; }
  [[nodiscard]] LaneReport report() const { return worker_.group->report(lane_); }
  [[nodiscard]] bool is_start() const { return !slot_.is_admitted; }

  // In the time since to_s(). The entry is one of the state, or after those the species' total.
  [[nodiscard]] StepCurve curve(std::size_t entry) const {
    return worker_.group->curve(lane_, entry);
  }
  // For a cell in which nothing that matters can still grow from below its tolerance.
  void stop_following_traces() const { worker_.group->stop_following_traces(lane_); }
  // At to_s(), and not checked. It lasts until the next of these calls.
  [[nodiscard]] std::span<const double> state() const;
  // Checks the state at a time within the step, after which fetched() has it.
  [[nodiscard]] Status fetch(double time_s) const;
  [[nodiscard]] CellEnd fetched(double time_s) const {
    return {worker_.y, time_s, worker_.integrals.progress, worker_.integrals.exchange};
  }

 private:
  Worker& worker_;
  Worker::Lane& slot_;
  std::size_t lane_;
};

// Each thread has its own.
class Watcher {
 public:
  struct Verdict {
    std::optional<double> end_s;  // the cell ends there, within this step
    Status status = Status::ok;   // or else the attempt has failed
  };

  virtual ~Watcher() = default;

  // If not, a cell tries without following them, and starts again if they turn out to matter.
  [[nodiscard]] virtual bool needs_traces() const { return true; }
  // A lane has taken a cell, whose problem may be changed here.
  virtual void admit(std::size_t /*lane*/, Cell& /*cell*/) {}
  // Sees the start of each attempt, and then each step up to `until_s`.
  virtual Verdict watch(const Step& step, double until_s) = 0;
  // The cell has ended well.
  virtual void finish(std::size_t lane, Cell& cell, const CellEnd& end) = 0;
};

}  // namespace kindling
