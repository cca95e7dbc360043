#include "driver/watcher.hpp"

#include <algorithm>

namespace kindling {

double Step::to_s() const {
  if (is_start()) return slot_.leg_start_s;
  const double time = worker_.group->report(lane_).time;
  const double length_s = slot_.jump ? slot_.jump->before_s : slot_.leg().duration_s;
  return time < length_s ? std::min(slot_.leg_start_s + time, slot_.leg_end_s) : slot_.leg_end_s;
}

std::span<const double> Step::state() const {
  if (is_start()) return worker_.y = slot_.leg().y;
  worker_.group->state(lane_, worker_.y);
  return worker_.y;
}

Status Step::fetch(double time_s) const {
  worker_.integrals = slot_.earlier;
  if (time_s == to_s()) static_cast<void>(state());
  if (is_start()) return Status::ok;
  const LaneReport now = report();
  const double leg_time_s = time_s == to_s() ? now.time : time_s - slot_.leg_start_s;
  if (time_s != to_s()) worker_.group->interpolate(lane_, leg_time_s, worker_.y);
  if (!worker_.integral_choice)
    return worker_.check.restore(slot_.leg(), leg_time_s, worker_.y, ladder[slot_.rung]);
  worker_.group->find_integrals(lane_, leg_time_s, worker_.integrals);
  Status status = worker_.check.restore(slot_.leg(), leg_time_s, worker_.y, ladder[slot_.rung]);
  if (status == Status::ok &&
      !worker_.check.keeps_integrals(slot_.leg(), worker_.y, worker_.integrals, now.steps))
    status = Status::not_conserved;
  worker_.integrals.add(slot_.earlier);
  return status;
}

}  // namespace kindling
