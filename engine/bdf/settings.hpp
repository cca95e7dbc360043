// What the integrator is asked for, and what it reports.
#pragma once

#include <kindling/status.hpp>

#include <cstdint>
#include <limits>

#include "bdf/policy.hpp"

namespace kindling {

inline constexpr int highest_order = 5;

struct BdfSettings {
  enum Kind {
    // The Newton matrix is scaled like I - gamma J, so its pivots tell when a step is too long.
    batch,
    // One lane runs alone, so it may ask for a new Jacobian at any time without delaying others.
    alone,
    // f is linear in y, and each round takes a Jacobian. So one iteration solves each step exactly.
    linear,
  };

  Kind kind = batch;
  double longest_first_step = std::numeric_limits<double>::infinity();
  double longest_step = std::numeric_limits<double>::infinity();

  // The rounds that one Jacobian and its LU serve.
  [[nodiscard]] int window() const { return kind == batch ? 8 : kind == alone ? 20 : 1; }
};

// One lane's attempt at its problem.
struct Attempt {
  const Policy* policy = &policy::own_system;
  double asked_rtol = 1e-6;
  double duration = 1;
  int max_steps = 100000;  // rejected ones included
  bool asks_for_klu = false;
  bool is_autonomous = false;  // an ODE whose f does not depend on the time
  // The time that counts as past at the start, where f is a formula of the clock. Such a formula is
  // all rounding just after it has set in, as 1 + cos(x) is near pi.
  double clock = 0;

  [[nodiscard]] double rtol() const;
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
  bool traces_matter = false;   // the watch has seen them multiply
  bool pivoted = false;         // KLU factored at least one of them

  [[nodiscard]] std::uint32_t tried_steps() const { return steps + rejections + newton_failures; }
};

}  // namespace kindling
