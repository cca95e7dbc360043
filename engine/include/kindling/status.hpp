// How a cell fared, and what a call cost.
#pragma once

#include <kindling/export.h>
#include <kindling/options.hpp>

#include <cstddef>
#include <cstdint>

namespace kindling {
inline namespace KINDLING_ABI {

/// Later releases may add causes, so test against `ok`.
enum class Status : std::int32_t {
  ok = 0,
  not_finite = 1,        ///< An input or a rate is NaN or infinite.
  bad_temperature = 2,   ///< T <= 0.
  bad_pressure = 3,      ///< P <= 0.
  negative_species = 4,  ///< A species is further below zero than max_undershoot allows.
  bad_sum = 5,           ///< The mass fractions' sum is further than Options::max_sum_error from 1.
  bad_dt = 6,            ///< dt < 0.
  too_many_steps = 7,    ///< Options::max_steps was reached.
  step_failed = 8,       ///< No step size met the tolerances.
  cancelled = 9,         ///< The progress callback stopped the call first.
  bad_density = 10,      ///< The density is not positive.
  bad_energy = 11,       ///< No temperature has the given energy.
  negative_result = 12,  ///< Every attempt left a species below zero.
  not_conserved = 13,    ///< Every attempt lost or gained energy, an element or another invariant.
  beyond_thermo = 14,    ///< T starts or ends where the extrapolated thermo fits are unsound.
  bad_input = 15,        ///< An input such as a residence time or a date is out of its range.
  oscillating = 16,      ///< A stirred cell never settles, or its burning state is unstable.
  no_ignition = 17,      ///< Of a sensitivity: the delay is infinite.
  zero_result = 18,      ///< Of a sensitivity: the result is zero, and has no logarithm.
  no_balance = 19,       ///< No values of the quasi-steady species balance them.
  no_equilibrium = 20,   ///< The search for the chemical equilibrium has failed.
  no_flame = 21,         ///< No flame propagates, or only one that is slower than 1 mm/s.
  autoignition = 22,     ///< The unburnt gas ignites by itself, so a flame has no speed of its own.
  not_converged = 23,    ///< No flame was found that passes the checks.
};

/// The enumerator's own name, as in the `status` column of a table.
KINDLING_API const char* status_name(Status status);
/// The cause, as a phrase for a message.
KINDLING_API const char* status_description(Status status);

/// Counts are sums over the cells of one call.
struct Statistics {
  std::size_t cells = 0;
  std::size_t failed = 0;
  double seconds = 0;       ///< wall time
  std::uint64_t steps = 0;  ///< accepted steps
  std::uint64_t rhs = 0;
  std::uint64_t jacobians = 0;
  std::uint64_t factorizations = 0;
  std::uint64_t fallbacks = 0;  ///< cells for which LinearSolver::lanes turned to KLU
  int algebraic_rows = 0;       ///< the most in any cell
  Isa isa = Isa::baseline;
  int lanes = 0;
  int threads = 0;
  int ranks = 1;
  std::uint64_t retries = 0;             ///< attempts with tighter tolerances
  Kernels kernels = Kernels::generated;  ///< those that have run
  std::uint64_t float_cells = 0;         ///< those whose integration has ended well in float
  std::uint64_t double_cells = 0;        ///< and in double
};

}  // namespace KINDLING_ABI
}  // namespace kindling
