// Refuses a call whose arrays are missing, or make no sense for the solver's reactor.
#pragma once

#include <kindling/cells.hpp>

#include "host/forcing.hpp"
#include "host/host_layout.hpp"
#include "reactor/reactor_model.hpp"

namespace kindling {

// Why the reactor cannot use a field, as in "with a gas", or null.
const char* objection(CellField::Needs needs, const ReactorKind& kind);

// These throw an Error that names the array.
void check_companions(const Cells& cells, const Forcing& forcing);
void check_arrays(const Cells& cells, const ReactorModel& model, const HostLayout& layout);
void check_writable_state(const Cells& cells, const ReactorModel& model, const HostLayout& layout);
// For a study that chooses its own end, and has its own results.
void refuse_step_arrays(const Cells& cells, const char* study);
void check_output(const Table<double>& table, const Cells& cells, const char* name);

// The same Cells may serve advance() and the calls at an instant, which ignore all that concerns a
// step.
Cells state_only(const Cells& cells);

}  // namespace kindling
