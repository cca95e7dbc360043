// A cell's forward solution, kept for the way back within a bound on memory.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "driver/watcher.hpp"

namespace kindling {

// Consecutive steps of one interval, with the integrator's own polynomials between them.
class StepRecord final : public Path {
 public:
  StepRecord(std::shared_ptr<const CellProblem> interval, double time_s, std::span<const double> y);

  // The step that this lane has just made, which ends at `time_s`.
  void add(double time_s, Stepper& lanes, std::size_t lane);
  // Keeps only the first state, as a checkpoint.
  void forget();

  [[nodiscard]] const CellProblem& interval() const { return *interval_; }
  [[nodiscard]] const std::shared_ptr<const CellProblem>& shared_interval() const {
    return interval_;
  }
  [[nodiscard]] double first_s() const { return times_s_.front(); }
  [[nodiscard]] double last_s() const { return last_s_; }
  [[nodiscard]] std::span<const double> first_state() const { return state(0); }
  [[nodiscard]] std::span<const double> last_state() const { return state(times_s_.size() - 1); }
  [[nodiscard]] bool has_kink_before(const LaneReport& next) const {
    return kinks_ && next.kinks != *kinks_;
  }
  [[nodiscard]] bool is_forgotten() const { return times_s_.back() < last_s_; }

  void at(double time_s, std::span<double> y, std::span<double> slope) const override;
  [[nodiscard]] Reach reach_from(double time_s) const override;
  // The length of the step that covers this time.
  [[nodiscard]] double step_at(double time_s) const;

 private:
  // The polynomial up to each node goes through these.
  struct Stencil {
    std::size_t first = 0;
    std::size_t last = 0;
  };

  [[nodiscard]] std::size_t node_after(double time_s) const;
  [[nodiscard]] std::span<const double> state(std::size_t node) const {
    return std::span(states_).subspan(node * interval_->y.size(), interval_->y.size());
  }

  std::shared_ptr<const CellProblem> interval_;
  std::vector<double> times_s_;
  std::vector<Stencil> stencils_;
  std::vector<std::size_t> piece_starts_{0};  // the first node, and those at kinks
  std::optional<std::uint32_t> kinks_;        // the integrator's count, at the last step
  std::vector<double> states_;
  double last_s_;
};

// Steps that have been forgotten are integrated again when they are wanted.
class Trajectory {
 public:
  struct Part {
    enum Start { smooth, kink, jump };

    double interval_start_s = 0;
    Start start = smooth;
    std::shared_ptr<StepRecord> record;

    // Since the cell's start.
    [[nodiscard]] double first_s() const { return interval_start_s + record->first_s(); }
    [[nodiscard]] double last_s() const { return interval_start_s + record->last_s(); }
  };

  // What one cell's steps may take. A thread holds up to three times as many cells as it has lanes.
  static constexpr std::size_t usual_bytes = std::size_t{32} << 20;

  // `y` is the first state, or a steady one.
  Trajectory(const CellProblem& cell, std::span<const double> y,
             std::size_t most_bytes = usual_bytes);

  void see(const Step& step);

  [[nodiscard]] const CellProblem& cell() const { return parts_.front().record->interval(); }
  [[nodiscard]] const std::vector<Part>& parts() const { return parts_; }
  // The first that reaches this time.
  [[nodiscard]] std::size_t part_at(double time_s) const;

 private:
  std::vector<Part> parts_;
  std::size_t most_bytes_;
  std::size_t bytes_ = 0;
};

// The record with all its steps, or null if they cannot be made again. `lanes` must be idle.
std::shared_ptr<const StepRecord> recall(const std::shared_ptr<StepRecord>& record, Stepper& lanes,
                                         int max_steps);

}  // namespace kindling
