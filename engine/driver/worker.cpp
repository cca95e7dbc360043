#include "driver/worker.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace kindling {
namespace {

// A Jacobian and its LU take about as long as this many rounds.
constexpr std::uint64_t refresh_cost = 4;
constexpr unsigned ticks_between_reports = 16;

}  // namespace

Worker::Worker(const ReactorModel& model, std::unique_ptr<LaneGroup> lane_group)
    : group(std::move(lane_group)),
      lanes(group->size(), Lane(model)),
      check(model),
      jumps(model),
      y(model.state_size()) {}

void Worker::count_work(const Call& call, std::size_t lane) {
  if (!std::exchange(lanes[lane].is_admitted, false)) return;
  const LaneReport report = group->report(lane);
  statistics.steps += report.steps;
  statistics.rhs += report.rhs;
  statistics.jacobians += report.jacobians;
  statistics.factorizations += report.jacobians;
  statistics.algebraic_rows = std::max(statistics.algebraic_rows, group->algebraic_rows(lane));
  lanes[lane].pivoted |= report.pivoted && call.options.linear_solver == LinearSolver::lanes;
  lanes[lane].cost += report.rhs + refresh_cost * report.jacobians;
  lanes[lane].tried_steps += static_cast<int>(report.tried_steps());
}

void Worker::release(const Call& call, std::size_t lane, Status status) {
  Lane& slot = lanes[lane];
  group->stop(lane, Status::ok);
  slot.occupied = slot.is_admitted = false;
  statistics.fallbacks += slot.pivoted ? 1 : 0;
  settle(call, slot.cell.index, status, slot);
}

void Worker::settle(const Call& call, std::size_t index, Status status, const Progress& done) {
  constexpr std::uint64_t largest_cost = std::numeric_limits<std::int32_t>::max();
  if (status != Status::ok) call.host.write_nothing(index);
  if (status != Status::ok) call.host.write_sensitivity(index, {}, status);
  call.host.write_status(index, status,
                         static_cast<std::int32_t>(std::min(done.cost, largest_cost)),
                         done.failed_reaction);
  statistics.failed += status == Status::ok ? 0 : 1;
}

void Worker::tick(const Call& call) {
  if (++ticks % ticks_between_reports == 0) call.caller.report(call.queue.taken());
}

void Worker::reset() {
  statistics = {};
  ticks = 0;
  group->set_clock(nullptr);
  for (std::size_t lane = 0; lane < lanes.size(); ++lane) {
    lanes[lane].occupied = lanes[lane].is_admitted = false;
    group->stop(lane, Status::ok);
  }
}

}  // namespace kindling
