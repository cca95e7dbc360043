// Decides which entries the LU of a cell's Newton matrix may drop.
#pragma once

#include "bdf/system.hpp"
#include "reactor/reactor_model.hpp"

namespace kindling::KINDLING_ISA {

// A dropped entry, times its unknown's correction, is an error in its row's equation, and the error
// test bounds the corrections. The error must be small beside the row's tolerance. It must be
// smaller still beside the totals that the row counts in, since an error in an element or in the
// energy never dies away.
//
// `mass` is zero in the rows that a constraint has replaced. Algebraic rows keep every entry.
void find_drop_tolerance(const ReactorModel& model, const Accuracy& accuracy, ConstSpan mass,
                         DropTolerance& drop);

// The largest that lanes of float can take, summed over the species by mass.
Real find_largest_residual(const ReactorModel& model, const Accuracy& accuracy);

}  // namespace kindling::KINDLING_ISA
