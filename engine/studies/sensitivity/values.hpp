// The sensitivities of a value at the end of a step, or at the rows of a history.
#pragma once

#include "studies/quantity.hpp"
#include "workspace/call.hpp"

namespace kindling {

// Checks the arrays for sensitivities, and makes the model ready for them.
void prepare_sensitivities(Workspace& workspace, const Cells& cells, bool is_of_delay);
// Of the cells' sensitivity_of. Throws an Error if it names nothing.
Quantity wanted_quantity(const Workspace& workspace, const Cells& cells);

// These make a forward run of their own, so that the call's results keep their bits, and only read
// the state. The history's has each cell's rows one after another.
Statistics differentiate_step(Call& call, const Cells& cells, double dt_s);
Statistics differentiate_history(Call& call, const Cells& cells, const Schedule& schedule,
                                 std::vector<double>& rows);

}  // namespace kindling
