// Refuses a call whose arrays are missing, or make no sense for the solver's reactor.
#pragma once

#include <kindling/cells.hpp>

#include "host/host_layout.hpp"
#include "reactor/reactor_model.hpp"

namespace kindling {

// These throw an Error that names the array.
void check_arrays(const Cells& cells, const ReactorModel& model, const HostLayout& layout);
void check_writable_state(const Cells& cells, const ReactorModel& model, const HostLayout& layout);
void check_output(const Table<double>& table, const Cells& cells, const char* name);

}  // namespace kindling
