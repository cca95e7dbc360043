// The constants that steer the integrator, each with its reason. Errors are in units of the
// tolerance.
#pragma once

#include <array>

#include "bdf/settings.hpp"

namespace kindling::tuning {

// The error of a step

// The estimate is that of the textbook BDF, and the formula's own error is about half of it.
inline constexpr double rtol_scale = 2;
// Beyond this rtol a step's error is no longer linear, and its estimate says little. Such a share
// of T changes a rate by a tenth.
inline constexpr double loosest_rtol = 2e-3;
// The next step's error is uncertain by a factor of about four, and should stay below one.
inline constexpr double target_error = 0.25;
// A rejection wastes a round. So a step may exceed the tolerance by what the steps before it have
// left unused, up to this much, and the mean error of any run of steps stays below one.
inline constexpr double most_error_credit = 2;
// The norm is a mean over at most this many components, so that in a large mechanism no single one
// hides more than 16 tolerances in it.
inline constexpr double most_averaged = 256;
// At time t of a span T, a relaxable tolerance counts sqrt(T / t) times, up to this. It bounds the
// harm where a component stops decaying, as when its partner runs out.
inline constexpr double most_relaxation = 30;
// A quasi-steady value asks for no step below this share of the time so far. That still follows a
// power of t to any tolerance, and costs at most 230 steps in a decade. At the start, this much of
// the span counts as past.
inline constexpr double finest_for_algebraic = 1e-2;
inline constexpr double first_share_for_algebraic = 1e-6;

// The choice of step and order

// The first step's error is known from its Taylor series, so it can aim closer.
inline constexpr double first_step_error = 0.5;
// In tolerances. The estimate knows only the diagonal, so it leaves the step room to pass its test.
inline constexpr double quiet_change = 0.3;
// A lower order is preferred at equal error, since it is more stable and may grow faster.
inline constexpr double lower_order_bias = 0.8;
inline constexpr double higher_order_bias = 1.25;
// The higher the order, the less growth its stability bears. Order one bears any, and so can leave
// a fast transient behind at once.
inline constexpr std::array<double, highest_order + 1> growth_limits{0, 1e6, 10, 2.7, 1.68, 1.27};
// The first step's history is a Taylor series, which is good only nearby.
inline constexpr double most_first_growth = 2;
// These four are close to CVODE's. No history is lost when the first step shrinks.
inline constexpr double least_shrink = 0.9;
inline constexpr double most_shrink = 0.2;
inline constexpr double most_first_shrink = 0.01;
inline constexpr double newton_failure_shrink = 0.25;
// After a pivot has shown a step too long, the limit on it rises by this much in each window.
inline constexpr double ceiling_growth = 2;

// The end of the span

// So many steps before the end, the rest become equal: a window and a half.
inline constexpr double equal_steps = 12;
// The steps may stretch by this share of one, to save a tiny last step.
inline constexpr double stretch = 0.1;
// Rounds that the lane would idle through become more steps, up to this factor.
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
// The least contraction that is assumed with shortcuts. Most windows end below it when checked.
inline constexpr double trusted_contraction = 0.09;
// Without them, the remaining error is taken to be as large as the last correction.
inline constexpr double cautious_contraction = 0.5;
// One lucky measurement lowers the estimate by at most this factor.
inline constexpr double contraction_memory = 0.2;
// Beyond either of these, a new Jacobian is cheaper than iterating on.
inline constexpr double slowest_contraction = 0.9;
inline constexpr double most_iterations = 4;
// Single iterations can keep up an oscillation that holds the step down, and that no comparison of
// Jacobians sees. A second one on every so many steps ends it, for under 1% of the work.
inline constexpr double steps_between_measurements = 128;

// The reuse of the LU

// It serves within these ratios r of gamma to the factored one. The contraction is then at worst
// (r - 1)^2 / 4 r, which is 0.56 and 0.23. Steps seldom shrink that far.
inline constexpr double least_gamma_ratio = 0.25;
inline constexpr double most_gamma_ratio = 2.5;
// A growing mode has no such bound, so its contraction is measured where (r - 1)^2 / r is above the
// first of these. Beyond the second, the lane waits for a new LU.
inline constexpr double least_mismatch = 0.2;
inline constexpr double most_growth_miss = 0.25;
// It is made for the gamma expected in the middle of its window, judged by the last window.
inline constexpr double least_gamma_trend = 0.65;
inline constexpr double most_gamma_trend = 1.5;
inline constexpr double first_gamma_trend = 1.3;

// The LU's errors

// A sound window wastes at most this many rounds. After a worse one, the cutoffs shrink.
inline constexpr double most_wasted_rounds = 2;
inline constexpr double cutoff_shrink = 0.03;
// Slowly, since they will meet the same trouble again.
inline constexpr double cutoff_growth = 1.5;
inline constexpr double least_cutoff_share = 1e-6;

// Growth from below the absolute tolerance

// A component below this many of its absolute tolerances is followed to no better than 0.3% a
// step, and a few hundred such errors are as large as itself.
inline constexpr double least_resolved = 300;
// It is suspect if it grows faster than t to this power. What resolved components make grows like
// a low power of t, and an exponential passes this one after as many e-folds.
inline constexpr double least_growth_power = 3;

// Only a Jacobian shows that a component which has fallen away could grow again. So the last one
// must then lie beyond this share of the span.
inline constexpr double last_jacobian_with_seed = 0.5;
// A trace may hold the step down to this share of the time so far, or of the time between two
// breakpoints if that is less. Where a source sets in, the traces that it feeds rise from nothing
// as powers of the time, and no step however short would follow them.
inline constexpr double finest_for_traces = 1e-6;
// A component is known again once it is this many times as large as all that may have been lost of
// it. Its own growth cannot get it so far ahead, however roughly the steps follow that.
inline constexpr double found_again = 1e10;
// A trace is lost near 1e-26 of its tolerance, so beyond this growth it may begin to count.
inline constexpr double most_regrowth = 1e20;

// Giving up

// Sixty failures in a row have cut the step by up to 1e40.
inline constexpr double most_failures = 60;
// A reactant of order zero runs out in steps far below the rounding of t, so this only keeps the
// step from underflowing.
inline constexpr double smallest_relative_step = 1e-60;
// A sound integration has a few failures at each kink, and fails under a tenth of its other steps.
inline constexpr double failures_forgiven = 200;
inline constexpr double failures_per_step = 0.25;
// A kink sets off transients, and the step must shrink to find that out.
inline constexpr double failures_per_kink = 6;

}  // namespace kindling::tuning
