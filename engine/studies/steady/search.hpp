// One cell's search for its steady state: which kind of work comes next, and from where.
#pragma once

#include <kindling/solver.hpp>

#include "studies/equilibrium.hpp"
#include "studies/steady/branch.hpp"

namespace kindling {

// From the inflow, a cell is stepped until it is nearly at rest, and Newton's method finishes. A
// kick then shows whether it stays there. On the burning branch, Newton's method starts from
// equilibrium, and time steps come to its help where it fails.
class SteadySearch {
 public:
  enum class Next { start, steps, newton, delivery };

  explicit SteadySearch(Branch branch) : branch_(branch) {}

  // In each of these, `cell` has the inflow as its state.
  void start(const ReactorModel& model, const CellProblem& cell);
  void after_steps(std::span<const double> y, bool is_at_rest);
  void after_newton(const ReactorModel& model, const CellProblem& cell,
                    BranchFollower::Outcome outcome, const BranchPoint& reached);
  void fail(Status cause);

  Next next = Next::start;
  Status status = Status::ok;
  BranchPoint point;  // from which the next work starts, or the result
  double goal = 0;    // of Newton's method
  double calm = 0;    // of the steps
  bool has_result = true;

 private:
  void start_from_inflow(const CellProblem& cell);
  void start_from_equilibrium(const ReactorModel& model, const CellProblem& cell, double time_s);

  Branch branch_;
  bool is_burning_ = false;
  double full_conversion_ = 0;
  std::vector<double> unkicked_;
};

}  // namespace kindling
