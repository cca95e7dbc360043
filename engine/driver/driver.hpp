// Takes cells through time on one thread's lanes: the loop behind both advance() and trace().
#pragma once

#include <kindling/solver.hpp>

#include "bdf/phase_clock.hpp"
#include "driver/worker.hpp"
#include "simd/float_environment.hpp"

namespace kindling {

struct DriverTask {
  Schedule schedule;  // its span is each cell's dt, unless the cells have their own
  const Observer* observer = nullptr;  // without one, only the end is wanted
  // On the calling thread alone, which is the one that calls the host back.
  FloatEnvironment* caller = nullptr;
  PhaseClock* clock = nullptr;
};

// Works until the queue is empty.
void drive_cells(Worker& worker, const Call& call, const DriverTask& task);

}  // namespace kindling
