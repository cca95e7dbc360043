// The derivatives of a flame's speed, by the adjoint of its equations.
#pragma once

#include "flame/flame_equations.hpp"
#include "reactor/reactor_model.hpp"

namespace kindling {

// At a steady flame: d ln(speed) / d ln(x), for each reaction's rate, then the unburnt T and P,
// then each species' share. It is empty if the adjoint does not converge.
[[nodiscard]] std::vector<double> find_speed_gradient(FlameEquations& flame,
                                                      const ReactorModel& model);

}  // namespace kindling
