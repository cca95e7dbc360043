// Advances cells in time, with or without their histories.
#pragma once

#include "bdf/phase_clock.hpp"
#include "workspace/call.hpp"

namespace kindling {

// With a clock it runs on one thread, and times each phase.
Statistics advance(Call& call, const Cells& cells, double dt_s, PhaseClock* clock = nullptr);
Statistics trace(Call& call, const Cells& cells, const Schedule& schedule,
                 const Observer& observer);

}  // namespace kindling
