// What a study may see of the cells while the driver integrates them.
#pragma once

#include <optional>

#include "driver/worker.hpp"

namespace kindling {

// One lane's last step, or its cell's start. Times count from that start.
class Step {
 public:
  Step(Worker& worker, Slot& slot) : worker_(worker), slot_(slot), lane_(slot.lane) {}

  [[nodiscard]] std::size_t lane() const { return lane_; }  // of the stepper
  [[nodiscard]] std::size_t slot() const { return slot_.number(); }
  [[nodiscard]] Stepper& stepper() const { return worker_.stepper(slot_.in_float); }
  [[nodiscard]] Ticket& ticket() const { return slot_.ticket; }
  [[nodiscard]] Cell& cell() const { return slot_.cell; }
  [[nodiscard]] double from_s() const { return slot_.seen_s; }
  [[nodiscard]] double to_s() const;
  // The problem since the last jump, the time of that jump, and the step in that problem's time.
  [[nodiscard]] const CellProblem& interval() const { return slot_.interval(); }
  [[nodiscard]] double interval_start_s() const { return slot_.interval_start_s; }
  [[nodiscard]] bool has_jumped() const { return slot_.has_jumped; }
  [[nodiscard]] LaneReport report() const { return stepper().report(lane_); }
  [[nodiscard]] Status status() const { return is_start() ? Status::ok : report().status; }
  [[nodiscard]] bool is_start() const { return !slot_.is_admitted; }

  // In the time since to_s(). The entry is one of the state, or after those the species' total.
  [[nodiscard]] StepCurve curve(std::size_t entry) const { return stepper().curve(lane_, entry); }
  // At to_s(), and not checked. It lasts until the next of these calls.
  [[nodiscard]] std::span<const double> state() const;
  // Checks the state at a time within the step, after which fetched() has it.
  [[nodiscard]] Status fetch(double time_s) const;
  [[nodiscard]] CellEnd fetched(double time_s) const {
    return {worker_.y, time_s, worker_.integrals.progress, worker_.integrals.exchange};
  }

 private:
  Worker& worker_;
  Slot& slot_;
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

  // If not, a cell's first attempt only watches them, and it starts again if they matter.
  [[nodiscard]] virtual bool needs_traces() const { return true; }
  // An attempt begins, whose problem may be changed here.
  virtual void admit(Cell& /*cell*/) {}
  // Sees the start of each attempt, and then each step up to `until_s`.
  virtual Verdict watch(const Step& step, double until_s) = 0;
  // The cell has ended well.
  virtual void finish(std::size_t slot, Cell& cell, const CellEnd& end) = 0;
};

}  // namespace kindling
