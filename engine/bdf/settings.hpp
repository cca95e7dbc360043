// What the integrator is asked for, and what it reports.
#pragma once

#include <kindling/status.hpp>

#include <cstdint>
#include <limits>

namespace kindling {

inline constexpr int highest_order = 5;

struct BdfSettings {
  int window = 8;  // the rounds that one Jacobian and its LU serve
  // One lane runs alone, so it may ask for a new Jacobian at any time without delaying others.
  bool alone = false;
  // The Newton matrix is scaled like I - gamma J, so its pivots tell when a step is too long.
  bool reads_pivots = true;
  // f is linear in y, and the window is one round. So one iteration solves each step exactly.
  bool is_linear = false;
  // The share of the formula of order q + 1 in that of order q. Zero gives the textbook BDF.
  double ndf_coefficient = 0.8;
  double longest_first_step = std::numeric_limits<double>::infinity();
  double longest_step = std::numeric_limits<double>::infinity();
};

// How one lane is to go about its problem.
struct Approach {
  double rtol = 1e-6;
  int max_steps = 100000;  // rejected ones included
  // The shortcuts, each of which is checked in every window:
  bool trusts_jacobian = false;  // to make Newton's method contract fast
  bool takes_credit = false;     // for the error that earlier steps have left unused
  double cutoff_share = 0;       // of the usual size below which the LU drops an entry
  bool relaxes = false;          // the tolerances early on, where only the end is wanted
  // Nothing is taken to grow from below its absolute tolerance. Where something does, the steps so
  // far are in doubt, and the lane stops with step_failed.
  bool ignores_traces = false;
  // The system's tolerances follow every trace as far as they can. The lane stops with step_failed
  // if one that they have lost may have grown back.
  bool follows_traces = false;
  // The time that counts as past at the start, where f is a formula of the clock. That is all
  // rounding just after it has set in, as 1 + cos(x) is near pi.
  double clock = 0;
  // f does not depend on time, so a cell that hardly changes is done in one implicit Euler step.
  bool may_be_quiet = false;

  bool always_pivot = false;
  bool gives_up = false;  // when it struggles, since a more careful attempt can follow
};

// A time that no step may cross.
struct Breakpoint {
  double time = 0;
  bool is_kink = false;  // y' or y'' may jump there
};

struct LaneReport {
  Status status = Status::ok;
  double time = 0;
  double last_step = 0;
  int order = 1;  // of that step
  std::uint32_t steps = 0;
  std::uint32_t rejections = 0;
  std::uint32_t newton_failures = 0;
  std::uint32_t rhs = 0;
  std::uint32_t jacobians = 0;  // each is factored once
  std::uint32_t kinks = 0;      // before the last step
  bool pivoted = false;         // KLU factored at least one of them

  [[nodiscard]] std::uint32_t tried_steps() const { return steps + rejections + newton_failures; }
};

}  // namespace kindling
