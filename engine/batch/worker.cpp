#include "batch/worker.hpp"

#include <algorithm>
#include <utility>

namespace kindling {

Worker::Worker(const ReactorModel& model, std::unique_ptr<LaneGroup> lane_group)
    : group(std::move(lane_group)),
      lanes(group->size(), Lane{.cell = make_cell(model)}),
      y(model.state_size()) {}

LaneReport Worker::collect(const Call& call, std::size_t lane) {
  const LaneReport report = group->report(lane);
  statistics.steps += report.steps;
  statistics.rhs += report.rhs;
  statistics.jacobians += report.jacobians;
  statistics.factorizations += report.jacobians;
  statistics.algebraic_rows = std::max(statistics.algebraic_rows, group->algebraic_rows(lane));
  lanes[lane].pivoted |= report.pivoted && call.options.linear_solver == LinearSolver::lanes;
  group->state(lane, y);
  return report;
}

void Worker::release(const Call& call, std::size_t lane, Status status) {
  Lane& slot = lanes[lane];
  group->stop(lane);
  slot.occupied = false;
  statistics.fallbacks += slot.pivoted ? 1 : 0;
  settle(call, slot.cell.index, status);
}

void Worker::settle(const Call& call, std::size_t index, Status status) {
  call.host.set_status(index, status);
  statistics.failed += status == Status::ok ? 0 : 1;
  call.queue.note_done();
}

void Worker::reset() {
  statistics = {};
  for (std::size_t lane = 0; lane < lanes.size(); ++lane) {
    lanes[lane].occupied = false;
    group->stop(lane);
  }
}

}  // namespace kindling
