// One cell's search for its steady state: which kind of work comes next, and from where.
#pragma once

#include <kindling/solver.hpp>

#include <optional>

#include "studies/steady/branch.hpp"
#include "studies/steady/settling.hpp"

namespace kindling {

// From the inflow, a cell is stepped until it is nearly at rest or swings evenly, and Newton's
// method finds the steady state there. The steps go on until they and that state's stability agree.
//
// The burning branch is reached from equilibrium, by speeding up the reactions and slowing them
// down again. A longer residence time would not do, since it gives a wall more time as well. Time
// steps help Newton's method where it fails to start, and tell whether a turning point puts the
// cell out.
class SteadySearch {
 public:
  enum class Next { start, steps, newton, stability, delivery };

  SteadySearch(const ReactorModel& model, Branch branch) : model_(&model), branch_(branch) {}

  // In each of these, `cell` has the inflow as its state.
  void start(const CellProblem& cell);
  void after_steps(std::span<const double> y, const Settling& settling);
  [[nodiscard]] BranchFollower make_follower(const CellProblem& cell) const;
  void after_newton(const CellProblem& cell, BranchFollower::Outcome outcome,
                    const BranchPoint& reached);
  void after_stability(const CellProblem& cell, double growth);
  void fail(Status cause);

  // Makes the problem start from that point, with the inflow that it has had as its state.
  void move_to(const BranchPoint& to, CellProblem& cell) const;
  // Then steps towards the burning branch need not go on.
  [[nodiscard]] bool has_gone_out(std::span<const double> y) const;
  // If not, the residence time changes along the branch.
  [[nodiscard]] bool scales_rates() const { return held_log_time_.has_value(); }

  Next next = Next::start;
  Status status = Status::ok;
  BranchPoint point;  // from which the next work starts, or the result
  Vigil vigil;
  bool has_result = true;

 private:
  void start_from_inflow(const CellProblem& cell);
  void start_from_equilibrium(const CellProblem& cell, double time_s);
  void after_burning(const CellProblem& cell, BranchFollower::Outcome outcome,
                     const BranchPoint& reached);
  void after_going_out(const CellProblem& cell);
  void try_residence_time(const CellProblem& cell, double log_time);
  void look_again();
  [[nodiscard]] bool seeks_short_end() const {
    return branch_ == Branch::extinction && scales_rates();
  }

  const ReactorModel* model_;
  Branch branch_;
  double goal_ = 0;                      // of Newton's method
  std::optional<double> held_log_time_;  // of the residence time, while the rates are scaled
  // On the burning branch:
  bool is_burning_ = false;
  std::vector<double> fed_;         // the inflow with its sources
  double least_conversion_ = 0;     // of a cell that has not gone out
  std::optional<BranchPoint> end_;  // while the steps try whether the cell burns on beyond it
  int ends_ = 0;
  // Of the last steps:
  std::vector<double> stepped_;
  Motion motion_ = Motion::rest;
  double stepped_time_ = 0;
  int second_looks_ = 0;
};

}  // namespace kindling
