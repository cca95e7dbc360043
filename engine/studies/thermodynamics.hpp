// The studies of a gas that take no step in time.
#pragma once

#include "workspace/call.hpp"

namespace kindling {

Statistics find_properties(Call& call, const Cells& cells, const Properties& properties);
Statistics find_transport(Call& call, const Cells& cells, Column<double> viscosity,
                          Column<double> conductivity, Table<double> diffusion);
Statistics equilibrate(Call& call, const Cells& cells);
Statistics reflect_shock(Call& call, const Cells& cells, Column<const double> speed);

}  // namespace kindling
