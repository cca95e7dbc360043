#include "driver/worker.hpp"

#include <algorithm>
#include <limits>

namespace kindling {

Worker::Worker(const ReactorModel& model, const LaneCode& code)
    : model(model),
      code(code),
      slots(code.lanes, Slot(model)),
      check(model),
      jumps(model),
      y(model.state_size()) {
  retries.reserve(slots.size());
}

std::optional<Ticket> Worker::take(const Pass& pass) {
  if (retries.empty()) {
    const std::optional<std::size_t> index = pass.queue.take();
    return index ? std::optional(Ticket{*index}) : std::nullopt;
  }
  const Ticket ticket = retries.back();
  retries.pop_back();
  return ticket;
}

bool Worker::occupy(const Pass& pass, std::size_t lane, double duration_s, bool needs_energy,
                    const std::function<void(std::size_t, Status)>& on_skip) {
  Slot& slot = slots[lane];
  while (const std::optional<Ticket> ticket = take(pass)) {
    slot.ticket = *ticket;
    Status status = Status::ok;
    if (pass.host.is_masked(ticket->index)) {
      pass.host.write_nothing(ticket->index);
    } else {
      status = pass.caller.has_cancelled()
                   ? Status::cancelled
                   : pass.host.read(ticket->index, duration_s, slot.cell, needs_energy);
      if (status == Status::ok) return slot.is_occupied = true;
    }
    if (on_skip) on_skip(ticket->index, status);
    release(pass, lane, status);
  }
  return false;
}

void Worker::release(const Pass& pass, std::size_t lane, Status status) {
  constexpr std::uint64_t largest_cost = std::numeric_limits<std::int32_t>::max();
  const Ticket& ticket = slots[lane].ticket;
  slots[lane].is_occupied = slots[lane].is_admitted = false;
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
}

}  // namespace kindling
