// The constants that steer the integrator, each with its reason. Errors are in units of the
// tolerance. A gain is in evaluations and Jacobians on the workloads of docs/performance.md, and
// was measured by taking that one device away.
#pragma once

#include <array>

#include "bdf/settings.hpp"

namespace kindling::tuning {

// The formula

// The share of the formula of order q + 1 in that of order q. Zero gives the textbook BDF, which
// takes a quarter more steps.
inline constexpr double ndf_coefficient = 0.8;

// The error of a step

// The estimate is that of the textbook BDF, and the formula's own error is about half of it.
inline constexpr double rtol_scale = 2;
// Beyond this rtol a step's error is no longer linear, and its estimate says little. Such a share
// of T changes a rate by a tenth.
inline constexpr double loosest_rtol = 2e-3;
// Below this rtol, rounding begins to reject steps. So no retry goes further.
inline constexpr double tightest_rtol = 1e-12;
// The next step's error is uncertain by a factor of about four, and should stay below one.
inline constexpr double target_error = 0.25;
// The norm is a mean over at most this many components, so that in a large system no single one
// hides more than 16 tolerances in it.
inline constexpr double most_averaged = 256;
// An algebraic component asks for no step below this share of the time so far. That still follows a
// power of t to any tolerance, and costs at most 230 steps in a decade. At the start, the second
// share of the span counts as past.
inline constexpr double finest_for_algebraic = 1e-2;
inline constexpr double first_share_for_algebraic = 1e-6;

// Relaxation, which gains 11% and up to 24%

// At time t of a span T, a short-lived component's absolute tolerance counts sqrt(T / t) times, up
// to this. The limit bounds the harm where a component stops decaying.
inline constexpr double most_relaxation = 30;
// A component is short-lived if it has this many lifetimes left. Its errors are gone after ten, and
// the margin allows for a decay that slows down.
inline constexpr double lifetimes_to_relax = 100;

// The choice of step and order

// The first step's error is known from its Taylor series, so it can aim closer.
inline constexpr double first_step_error = 0.5;
// A problem is tried in one step if it seems to change by less than this. The estimate knows only
// the diagonal, so it leaves the step room to pass its test. Burnt gas takes 2 evaluations, not 16.
inline constexpr double quiet_change = 0.3;
// A problem is left as it is if no component changes by this share of itself, which is its
// rounding.
inline constexpr double inert_change = 1e-16;
// A lower order is more stable and may grow faster, so the next higher one's error counts this many
// times. That gains 3% and up to 8%.
inline constexpr double order_bias = 1.25;
// The higher the order, the less growth its stability bears. Order one bears any, and so can leave
// a fast transient behind at once.
inline constexpr std::array<double, highest_order + 1> growth_limits{0, 1e6, 10, 2.7, 1.68, 1.27};
// A failure shrinks the step by at most this factor, which is close to CVODE's.
inline constexpr double most_shrink = 0.25;

// The end of the span

// So many steps before the end, the rest become equal: a window and a half. Without that the
// errors are 1.6 times as large.
inline constexpr double equal_steps = 12;
// The steps may stretch by this share of one, to save a tiny last step.
inline constexpr double stretch = 0.1;
// Rounds that the lane would idle through become more steps, up to this factor. Without that the
// errors are 1.4 times as large, in the same time.
inline constexpr double most_padding = 1.5;

// Kinks

// y'' is a difference over this share of a step. That leaves it four digits at least, and its
// rounding stays near 1e-12 of a step's change.
inline constexpr double kink_probe = 1e-4;

// Newton's method

// An algebraic component that would fall below zero keeps this share of its value.
inline constexpr double least_algebraic_share = 0.1;
// The error that may remain. The next step's prediction magnifies it, so it stays below one.
inline constexpr double newton_tolerance = 0.5;
// The least contraction that a policy may assume. Most windows end below it when they are checked.
// That gains 8% and up to 12%.
inline constexpr double assumed_contraction = 0.09;
// Beyond either of these, a new Jacobian is cheaper than iterating on.
inline constexpr double slowest_contraction = 0.9;
inline constexpr double most_iterations = 4;

// The reuse of the LU

// It serves within these ratios r of gamma to the factored one. The contraction is then at worst
// (r - 1)^2 / 4 r, which is 0.56 and 0.23. Steps seldom shrink that far.
inline constexpr double least_gamma_ratio = 0.25;
inline constexpr double most_gamma_ratio = 2.5;
// A growing mode has no such bound. Where it has spoilt a correction by this share, the lane waits
// for a new LU. Without that, loose runs step over the runaway of a one-step mechanism.
inline constexpr double most_growth_miss = 0.25;
// The LU is made for the gamma that the last window's trend leads to, within this factor. That
// gains 2% and up to 7%.
inline constexpr double most_gamma_trend = 1.5;

// Giving up

// A reactant of order zero runs out in steps far below the rounding of t, so this only keeps the
// step from underflowing. A hundred failures in a row cut a step by as much.
inline constexpr double smallest_relative_step = 1e-60;
// The time is two floats there, and a lane that needs all their digits is better off in double.
inline constexpr double smallest_step_in_float = 1e-12;
inline constexpr double most_failures = 100;

}  // namespace kindling::tuning
