// Checks the host's time series, and finds the inputs that they are for.
#pragma once

#include "host/forcing.hpp"
#include "reactor/reactor_model.hpp"

namespace kindling {

// Throws an Error that names the series.
Forcing bind_forcing(const Cells& cells, const ReactorModel& model, const Options& options);

}  // namespace kindling
