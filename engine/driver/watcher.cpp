#include "driver/watcher.hpp"

#include <algorithm>

namespace kindling {

double Step::to_s() const {
  if (is_start()) return slot_.interval_start_s;
  const double time = report().time;
  const double length_s = slot_.jump ? slot_.jump->before_s : interval().duration_s;
  const double end_s = slot_.interval_end_s;
  return time < length_s ? std::min(slot_.interval_start_s + time, end_s) : end_s;
}

std::span<const double> Step::state() const {
  if (is_start()) return worker_.y = interval().y;
  stepper().state(lane_, worker_.y);
  return worker_.y;
}

Status Step::fetch(double time_s) const {
  worker_.integrals = slot_.earlier;
  const bool is_last = is_start() || time_s == to_s();
  if (is_last) static_cast<void>(state());
  if (is_start()) return Status::ok;
  const LaneReport now = report();
  const double own_time_s = is_last ? now.time : time_s - slot_.interval_start_s;
  if (!is_last) stepper().interpolate(lane_, own_time_s, worker_.y);
  const Status status =
      worker_.check().restore(interval(), own_time_s, worker_.y, *slot_.ticket.policy);
  if (status != Status::ok || !worker_.integrals.choice) return status;
  stepper().find_integrals(lane_, own_time_s, worker_.integrals);
  const bool holds =
      worker_.check().keeps_integrals(interval(), worker_.y, worker_.integrals, now.steps);
  worker_.integrals.add(slot_.earlier);
  return holds ? Status::ok : Status::not_conserved;
}

}  // namespace kindling
