// What one thread owns, and the bookkeeping that all kinds of call share.
#pragma once

#include <kindling/solver.hpp>

#include <memory>
#include <vector>

#include "driver/caller.hpp"
#include "driver/cell_queue.hpp"
#include "driver/lane_group.hpp"
#include "driver/result_check.hpp"
#include "host/host_cells.hpp"
#include "host/jacobian_layout.hpp"
#include "reactor/jumps.hpp"

namespace kindling {

// One call of the solver, as its threads share it.
struct Call {
  const ReactorModel& model;
  const Options& options;
  const HostCells& host;
  CellQueue& queue;
  Caller& caller;
};

struct Worker {
  // How far a lane has come with its cell.
  struct Progress {
    bool pivoted = false;  // KLU has been needed
    std::size_t rung = 0;  // of the ladder
    int tried_steps = 0;
    std::uint64_t cost = 0;
    std::int32_t failed_reaction = 0;
  };
  struct Lane : Progress {
    explicit Lane(const ReactorModel& model) : cell(model) {
      earlier.exchange.reserve(exchange_kinds * model.species_count());
    }

    // The problem since the last jump.
    [[nodiscard]] const CellProblem& leg() const { return has_jumped ? later_leg : cell.problem; }

    Cell cell;
    CellProblem later_leg;
    bool has_jumped = false;
    // Times count from the cell's start.
    double leg_start_s = 0;
    double leg_end_s = 0;
    double seen_s = 0;         // by the watcher
    std::optional<Jump> jump;  // that ends the leg
    Integrals earlier;         // of the legs before
    bool is_admitted = false;  // for this leg
    bool occupied = false;
  };

  Worker(const ReactorModel& model, std::unique_ptr<LaneGroup> lane_group);

  // Takes cells from the queue until one needs integrating, and settles the others at once.
  // `duration_s` gives a cell's span of time from its index.
  template <class Duration>
  bool occupy(const Call& call, std::size_t lane, Duration duration_s, bool needs_energy = true);
  // Once for each time that the lane was admitted.
  void count_work(const Call& call, std::size_t lane);
  void release(const Call& call, std::size_t lane, Status status);
  void settle(const Call& call, std::size_t index, Status status, const Progress& done);
  // Call it after each small piece of work, so that the host hears of the progress now and then.
  void tick(const Call& call);
  // Stops the lanes, whatever a call that ended in an exception has left in them.
  void reset();

  std::unique_ptr<LaneGroup> group;
  std::vector<Lane> lanes;
  ResultCheck check;
  Jumps jumps;
  std::vector<double> y;
  IntegralChoice integral_choice;
  Integrals integrals;         // up to that state
  std::vector<double> values;  // one lane's rates, or a row of its history
  Statistics statistics;
  unsigned ticks = 0;
};

template <class Duration>
bool Worker::occupy(const Call& call, std::size_t lane, Duration duration_s, bool needs_energy) {
  Lane& slot = lanes[lane];
  while (const auto index = call.queue.take()) {
    const double span_s = duration_s(*index);
    if (call.host.is_masked(*index)) {
      call.host.write_nothing(*index);
      settle(call, *index, Status::ok, {});
      continue;
    }
    const Status status = call.caller.has_cancelled()
                              ? Status::cancelled
                              : call.host.read(*index, span_s, slot.cell, needs_energy);
    if (status == Status::ok) {
      static_cast<Progress&>(slot) = {};
      return slot.occupied = true;
    }
    settle(call, *index, status, {});
  }
  return false;
}

// Either the production rates, or two sums of them, or the two rates per reaction, or the Jacobian.
struct RateTables {
  Table<double> production;
  Column<double> heat_release;
  Column<double> time_scale_s;
  Table<double> forward;
  Table<double> reverse;
  Table<double> jacobian;
  Table<double> by_temperature;
  const JacobianLayout* jacobian_layout = nullptr;
};

// Works until the queue is empty.
void evaluate_cells(Worker& worker, const Call& call, const RateTables& tables);

}  // namespace kindling
