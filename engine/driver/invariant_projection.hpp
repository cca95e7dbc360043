// Moves a state back to where its invariants have the totals that they must have.
#pragma once

#include <span>
#include <vector>

#include "reactor/cell_problem.hpp"
#include "reactor/reactor_model.hpp"

namespace kindling {

// With A the invariants, b their totals and D = diag |y|, the change is D A' (A D A')^-1 (b - A y).
// It is the least in relative terms, so traces stay traces and a species that is absent stays zero.
class InvariantProjection {
 public:
  explicit InvariantProjection(const ReactorModel& model);

  // The totals are those of the cell's start, and what has been supplied since. One whose
  // supply has no closed form stays as it is. Returns false if a species has had to move by more
  // than so many tolerances, or a total cannot be reached.
  bool restore(const CellProblem& cell, const Supply& supply, std::span<double> y,
               double tolerances = 1);

 private:
  bool is_within_rounding(const CellProblem& cell, const Supply& supply, std::span<const double> y);
  bool find_defects(const CellProblem& cell, const Supply& supply, std::span<const double> y);
  void solve(std::span<const double> y);
  void spread(std::span<const double> multipliers, std::span<const double> y);

  const ReactorModel& model_;
  // Per invariant:
  std::vector<double> roundings_;  // of its total
  std::vector<double> defects_;
  std::vector<double> scales_;  // one over the diagonal of A D A'
  std::vector<double> multipliers_;
  std::vector<double> direction_;
  std::vector<double> image_;
  // Per species:
  std::vector<double> change_;
  std::vector<double> allowed_;
  std::vector<double> misses_;
  std::vector<double> sizes_;
};

}  // namespace kindling
