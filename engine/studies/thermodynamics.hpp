// The studies of a gas that take no step in time.
#pragma once

#include "workspace/call.hpp"

namespace kindling {

Statistics find_properties(Call& call, const Cells& cells, const Properties& properties);
Statistics equilibrate(Call& call, const Cells& cells);
Statistics reflect_shock(Call& call, const Cells& cells, Column<const double> speed);

}  // namespace kindling
