// The table of the ways in which a problem is attempted. docs/numerics.md says who takes which.
#pragma once

namespace kindling {

// What the integrator does about components that are below their absolute tolerance: see
// TraceWatch.
enum class Traces { unwatched, watched, followed };

struct Policy {
  bool in_float;
  // These multiply the tolerances that were asked for.
  double rtol_share;
  double atol_share;
  // Newton's method takes one iteration a step, unless its last check has shown that too few.
  bool assumes_contraction;
  // Only the end is wanted. So errors that will have decayed by then may be larger, and a problem
  // that hardly changes is done in one implicit Euler step.
  bool wants_only_end;
  Traces traces;
  // This multiplies the size below which an LU may drop an entry.
  double drop_share;
  // Between windows, the system removes what rounding would build up.
  bool stabilises;
  // KLU factors every matrix.
  bool pivots;
  // The policy of the next attempt, if this one fails.
  const Policy* next;
};

// What goes wrong is mostly a trace far below atol, so retries tighten that more than rtol.
namespace policy {

using enum Traces;
// clang-format off
//                                     float  rtol  atol  assumes end     traces     drop  stabil. pivots next
inline constexpr Policy pivoting      {false, 1e-2, 1e-8, false,  false,  followed,  0,    true,   true,  nullptr};
inline constexpr Policy careful       {false, 1e-1, 1e-4, false,  false,  followed,  1e-4, true,   false, &pivoting};
inline constexpr Policy every_step    {false, 1,    1,    true,   false,  followed,  1,    false,  false, &careful};
inline constexpr Policy to_event      {false, 1,    1,    true,   false,  watched,   1,    false,  false, &careful};
inline constexpr Policy to_end        {false, 1,    1,    true,   true,   watched,   1,    false,  false, &careful};
inline constexpr Policy float_to_event{true,  1,    1,    true,   false,  watched,   1,    false,  false, &to_event};
inline constexpr Policy float_to_end  {true,  1,    1,    true,   true,   watched,   1,    false,  false, &to_end};
inline constexpr Policy adjoint       {false, 1,    1,    false,  false,  unwatched, 1,    false,  false, nullptr};
inline constexpr Policy own_system    {false, 1,    1,    false,  false,  unwatched, 0,    false,  false, nullptr};
// clang-format on

}  // namespace policy
}  // namespace kindling
