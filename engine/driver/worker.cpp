#include "driver/worker.hpp"

#include <algorithm>
#include <limits>

namespace kindling {

namespace {

std::vector<Slot> make_slots(const ReactorModel& model, std::size_t lanes, bool in_float) {
  std::vector<Slot> slots;
  for (std::size_t lane = 0; lane < lanes; ++lane) {
    slots.emplace_back(model).lane = lane;
    slots.back().in_float = in_float;
  }
  return slots;
}

}  // namespace

Worker::Worker(const ReactorModel& model, LaneSource& source, bool is_narrow)
    : model(model),
      is_narrow(is_narrow),
      slots(
          make_slots(model, source.provide({false, is_narrow}, LaneSource::nothing).lanes, false)),
      jumps(model),
      y(model.state_size()),
      source_(source) {
  retries.reserve(2 * most_slots);
}

std::unique_ptr<Stepper> Worker::make_stepper(bool in_float) {
  const LaneCode& code = source_.provide({in_float, is_narrow}, LaneSource::steps);
  if (in_float) {
    float_slots_ = make_slots(model, code.lanes, true);
    float_guard_.emplace(model);
  }
  return code.make_stepper(model);
}

std::unique_ptr<AdjointStepper> Worker::make_adjoint_stepper() {
  return source_.provide({false, is_narrow}, LaneSource::adjoint).make_adjoint_stepper(model);
}

Status Worker::read(const Pass& pass, Slot& slot, double duration_s, bool needs_energy) {
  const Status status = pass.caller.has_cancelled() ? Status::cancelled
                                                    : pass.host.read(slot.ticket.index, duration_s,
                                                                     slot.cell, needs_energy);
  slot.is_occupied = status == Status::ok;
  return status;
}

bool Worker::occupy(const Pass& pass, Slot& slot, double duration_s, bool needs_energy,
                    const std::function<void(std::size_t, Status)>& on_skip) {
  while (const std::optional<std::size_t> index = pass.queue.take()) {
    slot.ticket = {*index};
    const bool is_masked = pass.host.is_masked(*index);
    if (is_masked) pass.host.write_nothing(*index);
    const Status status = is_masked ? Status::ok : read(pass, slot, duration_s, needs_energy);
    if (!is_masked && status == Status::ok) return true;
    if (on_skip) on_skip(*index, status);
    release(pass, slot, status);
  }
  return false;
}

bool Worker::occupy_again(const Pass& pass, Slot& slot, double duration_s) {
  while (!retries.empty()) {
    slot.ticket = retries.back();
    retries.pop_back();
    const Status status = read(pass, slot, duration_s, true);
    if (status == Status::ok) return true;
    release(pass, slot, status);
  }
  return false;
}

void Worker::release(const Pass& pass, Slot& slot, Status status) {
  constexpr std::uint64_t largest_cost = std::numeric_limits<std::int32_t>::max();
  const Ticket& ticket = slot.ticket;
  slot.is_occupied = slot.is_admitted = false;
  if (status != Status::ok) {
    pass.host.write_nothing(ticket.index);
    pass.host.write_sensitivity(ticket.index, {}, status);
    ++statistics.failed;
  }
  statistics.fallbacks += ticket.pivoted ? 1 : 0;
  pass.host.write_status(ticket.index, status,
                         static_cast<std::int32_t>(std::min(ticket.cost, largest_cost)),
                         ticket.failed_reaction);
}

void Worker::tick(const Pass& pass) {
  constexpr unsigned ticks_between_reports = 16;
  if (++ticks_ % ticks_between_reports == 0) pass.caller.report(pass.queue.taken());
}

void Worker::reset() {
  statistics = {};
  ticks_ = 0;
  retries.clear();
  for (Slot& slot : slots) slot.is_occupied = slot.is_admitted = false;
  for (Slot& slot : float_slots_) slot.is_occupied = slot.is_admitted = false;
}

}  // namespace kindling
