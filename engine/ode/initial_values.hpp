// Makes the start of M y' = f consistent, and finds y' there.
//
// Each row of M that depends on others gives an algebraic equation n . f = 0, with n M = 0. Put
// n J in that row's place, and the matrix A that results is regular just if the index is 1. It
// serves both for Newton's method on those equations, which then keeps M y, and for y'.
#pragma once

#include <span>
#include <vector>

#include "ode/equations.hpp"

namespace kindling::ode {

// Returns y'. Throws an Error that names the equations which cannot be solved.
std::vector<double> make_consistent(Equations& equations, double t, std::span<double> y,
                                    double rtol);

}  // namespace kindling::ode
