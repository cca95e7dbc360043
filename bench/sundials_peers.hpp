// CVODE and IDA as peers, on the same description of a system as ode::solve takes.
#pragma once

#include <kindling/ode.hpp>

namespace kindling::bench {

enum class PeerLu { dense, band, klu };

// With IDA if there is a mass matrix, which must be diagonal, and y consistent. A Jacobian is
// optional for the dense LU, and the band takes none. For KLU its pattern must go column by column
// and hold the diagonal.
ode::Result solve_with_sundials(const ode::System& system, std::span<double> y,
                                const ode::Options& options, PeerLu lu = PeerLu::dense);

}  // namespace kindling::bench
