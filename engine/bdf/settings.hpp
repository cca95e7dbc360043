// What the integrator is asked for, and what it reports.
#pragma once

#include <kindling/status.hpp>

#include <cstdint>
#include <limits>

namespace kindling {

inline constexpr int highest_order = 5;

struct BdfSettings {
  double rtol = 1e-6;
  int max_steps = 100000;  // rejected ones included
  int window = 8;          // the rounds that one Jacobian and its LU serve
  // One lane runs alone, so it may ask for a new Jacobian at any time without delaying others.
  bool alone = false;
  // How far the formula of order q leans towards that of q + 1. Zero gives the textbook BDF.
  double lean = 0.8;
  double longest_first_step = std::numeric_limits<double>::infinity();
  double longest_step = std::numeric_limits<double>::infinity();
};

// How one lane is to go about its problem.
struct Approach {
  bool end_state_only = false;  // so early errors, which decay before the end, may be larger
  bool always_pivot = false;
  bool wary = false;  // of the Jacobian, until the contraction of Newton's method is measured
};

struct LaneReport {
  Status status = Status::ok;
  double time = 0;
  double last_step = 0;
  bool stopped_early = false;
  std::uint32_t steps = 0;
  std::uint32_t rejections = 0;
  std::uint32_t newton_failures = 0;
  std::uint32_t rhs = 0;
  std::uint32_t jacobians = 0;  // each is factored once
  bool pivoted = false;         // KLU factored at least one of them
};

}  // namespace kindling
