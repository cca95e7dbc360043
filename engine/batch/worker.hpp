// What one thread owns, and the bookkeeping that all kinds of call share.
#pragma once

#include <kindling/solver.hpp>

#include <memory>
#include <vector>

#include "batch/cell_queue.hpp"
#include "batch/host_cells.hpp"
#include "batch/lane_group.hpp"

namespace kindling {

// One call of the solver, as its threads share it.
struct Call {
  const ReactorModel& model;
  const Options& options;
  const HostCells& host;
  CellQueue& queue;
};

struct Worker {
  struct Lane {
    Cell cell;
    bool occupied = false;
    bool pivoted = false;  // KLU has been needed for this cell
    bool redone = false;
  };

  Worker(const ReactorModel& model, std::unique_ptr<LaneGroup> lane_group);

  // Takes cells from the queue until one needs integrating, and settles the others at once.
  // `duration_s` gives a cell's span of time from its index.
  template <class Duration>
  bool occupy(const Call& call, std::size_t lane, Duration duration_s);
  // Counts the work of a lane that has stopped.
  LaneReport collect(const Call& call, std::size_t lane);
  void release(const Call& call, std::size_t lane, Status status);
  void settle(const Call& call, std::size_t index, Status status);
  // Stops the lanes, whatever a call that ended in an exception has left in them.
  void reset();

  std::unique_ptr<LaneGroup> group;
  std::vector<Lane> lanes;
  std::vector<double> y;
  Statistics statistics;
};

template <class Duration>
bool Worker::occupy(const Call& call, std::size_t lane, Duration duration_s) {
  Lane& slot = lanes[lane];
  while (const auto index = call.queue.take()) {
    const Status status = call.queue.cancelled()
                              ? Status::cancelled
                              : call.host.read(*index, duration_s(*index), slot.cell);
    if (status == Status::ok) {
      slot.pivoted = slot.redone = false;
      return slot.occupied = true;
    }
    settle(call, *index, status);
  }
  return false;
}

// Each of these works until the queue is empty. The calling thread `leads`: it reports progress.
void advance_cells(Worker& worker, const Call& call, double dt_s, bool leads);
void trace_cells(Worker& worker, const Call& call, const Schedule& schedule,
                 const Observer& observer);

struct RateTables {
  Table production;
  Table forward;
  Table reverse;
};
void evaluate_cells(Worker& worker, const Call& call, const RateTables& tables);

}  // namespace kindling
