// What one thread owns, and the bookkeeping that all kinds of call share.
#pragma once

#include <kindling/solver.hpp>

#include <functional>
#include <memory>
#include <vector>

#include "driver/caller.hpp"
#include "driver/cell_queue.hpp"
#include "driver/float_guard.hpp"
#include "driver/lane_code.hpp"
#include "driver/result_check.hpp"
#include "host/host_cells.hpp"
#include "reactor/jumps.hpp"

namespace kindling {

// One pass of a call over its cells, as the threads share it.
struct Pass {
  const ReactorModel& model;
  const Options& options;
  const HostCells& host;
  CellQueue& queue;
  Caller& caller;
  bool uses_float = false;  // for first attempts
};

// What a cell carries from one attempt to the next. The rest is read from the host again.
struct Ticket {
  std::size_t index = 0;
  const Policy* policy = nullptr;  // null until the first has been chosen
  int tried_steps = 0;
  std::uint64_t cost = 0;
  bool pivoted = false;  // KLU has been needed
  std::int32_t failed_reaction = 0;
  // A history goes on after its last row.
  std::size_t rows = 0;
  double last_row_s = -HUGE_VAL;
};

// Those of double and of float, with AVX-512.
inline constexpr std::size_t most_slots = 8 + 16;

// A lane's cell, and how far the attempt at it has come. Times count from the cell's start.
struct Slot {
  explicit Slot(const ReactorModel& model) : cell(model) {
    earlier.exchange.reserve(exchange_kinds * model.species_count());
  }

  // Among all of its thread's, and below most_slots.
  [[nodiscard]] std::size_t number() const { return in_float ? most_slots - 1 - lane : lane; }
  // The problem since the last jump.
  [[nodiscard]] const CellProblem& interval() const { return has_jumped ? later : cell.problem; }

  std::size_t lane = 0;
  bool in_float = false;
  Ticket ticket;
  Cell cell;
  bool is_occupied = false;
  bool is_admitted = false;  // for this interval
  bool has_jumped = false;
  CellProblem later;
  double interval_start_s = 0;
  double interval_end_s = 0;
  std::optional<Jump> jump;     // that ends the interval
  Integrals earlier;            // of the intervals before
  double seen_s = 0;            // by the watcher
  std::optional<double> end_s;  // if the cell is to end before its last step does
};

struct Worker {
  Worker(const ReactorModel& model, LaneSource& source, bool is_narrow);

  // Each job's lanes are made when they are first needed.
  Stepper& stepper(bool in_float) {
    std::unique_ptr<Stepper>& lanes = in_float ? float_stepper_ : stepper_;
    if (!lanes) lanes = make_stepper(in_float);
    return *lanes;
  }
  [[nodiscard]] std::unique_ptr<Stepper> make_stepper(bool in_float);
  [[nodiscard]] std::unique_ptr<AdjointStepper> make_adjoint_stepper();
  ResultCheck& check() { return check_ ? *check_ : check_.emplace(model); }
  // These two exist once there is a stepper of float.
  std::span<Slot> float_slots() { return float_slots_; }
  FloatGuard& float_guard() { return *float_guard_; }
  RateEvaluator& rates() { return made(rates_, LaneSource::rates, &LaneCode::make_rate_evaluator); }
  SteadyEvaluator& steady_states() {
    return made(steady_states_, LaneSource::steps, &LaneCode::make_steady_evaluator);
  }
  PropertyEvaluator& properties() {
    return made(properties_, LaneSource::nothing, &LaneCode::make_property_evaluator);
  }
  FlameLanes& flame_lanes() {
    return made(flame_lanes_, LaneSource::rates, &LaneCode::make_flame_lanes);
  }

  // Gives the slot the next cell that can be read. It releases the others at once, and tells
  // `on_skip` of them. `duration_s` is for cells without their own.
  bool occupy(const Pass& pass, Slot& slot, double duration_s, bool needs_energy = true,
              const std::function<void(std::size_t, Status)>& on_skip = {});
  // The same with the cells that wait for a retry.
  bool occupy_again(const Pass& pass, Slot& slot, double duration_s);
  // Frees the slot, and tells the host how its cell has fared.
  void release(const Pass& pass, Slot& slot, Status status);
  // Call it after each small piece of work, so that the host hears of the progress now and then.
  void tick(const Pass& pass);
  // Forgets whatever a call that ended in an exception has left.
  void reset();

  const ReactorModel& model;
  const bool is_narrow;
  std::vector<Slot> slots;      // one for each lane of double
  std::vector<Ticket> retries;  // that wait for a lane
  Jumps jumps;
  std::vector<double> y;
  Integrals integrals;         // up to that state
  std::vector<double> values;  // a row of a history
  Statistics statistics;

 private:
  template <class Lanes>
  Lanes& made(std::unique_ptr<Lanes>& lanes, LaneSource::Need need,
              LaneCode::Maker<Lanes> LaneCode::*make) {
    if (!lanes) lanes = (source_.provide({false, is_narrow}, need).*make)(model);
    return *lanes;
  }
  static Status read(const Pass& pass, Slot& slot, double duration_s, bool needs_energy);

  LaneSource& source_;
  std::optional<ResultCheck> check_;
  std::unique_ptr<Stepper> stepper_;
  std::unique_ptr<Stepper> float_stepper_;
  std::vector<Slot> float_slots_;
  std::optional<FloatGuard> float_guard_;
  std::unique_ptr<RateEvaluator> rates_;
  std::unique_ptr<SteadyEvaluator> steady_states_;
  std::unique_ptr<PropertyEvaluator> properties_;
  std::unique_ptr<FlameLanes> flame_lanes_;
  unsigned ticks_ = 0;
};

}  // namespace kindling
