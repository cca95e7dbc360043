// What the profiler and the MPI layer may see inside a public Solver.
#pragma once

#include <kindling/solver.hpp>

#include "bdf/phase_clock.hpp"
#include "host/host_layout.hpp"
#include "reactor/reactor_model.hpp"

namespace kindling {
inline namespace KINDLING_ABI {

struct SolverAccess {
  static const ReactorModel& model(const Solver& solver);
  // Solver::advance() on the calling thread, with its time split among the phases.
  static Statistics advance_timed(Solver& solver, const Cells& cells, double dt_s,
                                  PhaseClock& clock);
};

}  // namespace KINDLING_ABI
}  // namespace kindling
