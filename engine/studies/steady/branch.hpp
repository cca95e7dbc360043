// Follows one cell's steady states over the time that its reactions have, one iteration of Newton's
// method at a time, so that the cells of a lane group can share their linear algebra.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "reactor/reactor_model.hpp"

namespace kindling {

// A state with the logarithm of the time that its reactions have, or a change of both. That time is
// the residence time, times the factor by which they are sped up.
struct BranchPoint {
  std::vector<double> y;
  double log_time = 0;
};

// The sum of the changes of the mass fractions, or of a KPP model's concentrations.
double distance(const ReactorModel& model, std::span<const double> a, std::span<const double> b);

// It first converges where it starts, and then goes on towards shorter times by pseudo-arclength
// continuation (Keller 1977).
class BranchFollower {
 public:
  enum class Outcome {
    going,
    arrived,  // at the goal
    turned,   // before it, and the point is the turning point
    endless,  // before it the cell has gone out smoothly, and the point is where it was half out
    unsound,  // there is no steady state near the start
    lost,     // beyond the point
  };

  // `cell` has the inflow as its state. The goal is a log_time, and may be minus infinity.
  // The first steady state may be `reach` times as far from the start as that is from the inflow.
  BranchFollower(const ReactorModel& model, const CellProblem& cell, BranchPoint start, double goal,
                 double reach);

  // Where the next iteration is wanted.
  [[nodiscard]] const BranchPoint& point() const { return trial_; }
  // Takes Newton's step from there, and the derivative of the steady state by log_time.
  Outcome take(std::span<const double> change, std::span<const double> by_log_time);

 private:
  enum class Phase { starting, following, arriving };

  double correct(std::span<const double> change, std::span<const double> by_log_time);
  Outcome leave_start(std::span<const double> by_log_time);
  Outcome judge(std::span<const double> by_log_time);
  Outcome predict(double length);
  [[nodiscard]] BranchPoint unit_tangent(std::span<const double> by_log_time) const;
  [[nodiscard]] double inner(std::span<const double> a, std::span<const double> b) const;

  const ReactorModel& model_;
  const CellProblem& cell_;
  double goal_;
  double reach_;
  double conversion_;  // the start's distance from the inflow
  Phase phase_ = Phase::starting;
  BranchPoint base_;
  BranchPoint tangent_;
  BranchPoint trial_;
  BranchPoint half_out_;
  double length_ = 0;
  int iterations_ = 0;
  int predictions_ = 0;
};

}  // namespace kindling
