// Carries the adjoint across a jump, and restates it at the cell's start as the host wants it.
#pragma once

#include <span>

#include "studies/sensitivity/target.hpp"

namespace kindling {

// `before` and `after` are the states on the two sides.
void cross_jump(const ReactorModel& model, std::span<const double> before,
                std::span<const double> after, std::span<double> lambda);

// By each reaction, then by the initial T and P, then by each species' share in the mechanism's
// order.
std::vector<double> sensitivities(const ReactorModel& model, const CellProblem& cell,
                                  const Target& target, std::span<const double> lambda,
                                  std::span<const double> sums);

}  // namespace kindling
