// The eigenvalues that Arnoldi's method has found.
#pragma once

#include <complex>
#include <vector>

namespace kindling {

// Column k of its Hessenberg matrix has k + 2 entries, and the last of them is not zero in any
// column but the last. Returns the Ritz values whose residual is at most `largest_residual`.
std::vector<std::complex<double>> converged_ritz_values(
    const std::vector<std::vector<double>>& columns, double largest_residual);

}  // namespace kindling
