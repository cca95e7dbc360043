// Takes cells through time on one thread's lanes: the loop behind every call that integrates.
#pragma once

#include "bdf/phase_clock.hpp"
#include "driver/watcher.hpp"

namespace kindling {

struct DriverTask {
  double duration_s = 0;       // unless the cells have their own dt
  Watcher* watcher = nullptr;  // without one, only the end is wanted
  PhaseClock* clock = nullptr;
};

// Works until the queue is empty.
void drive_cells(Worker& worker, const Pass& pass, const DriverTask& task);

}  // namespace kindling
