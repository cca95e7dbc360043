// Moves a state back to where its invariants have the totals that they must have.
#pragma once

#include <span>
#include <vector>

#include "reactor/cell_problem.hpp"
#include "reactor/reactor_model.hpp"

namespace kindling {

// With A the invariants and b their totals, the change is D A' (A D A')^-1 (b - A y). D is
// diagonal, with each species' |y| over its count of atoms. So traces stay traces, a species that
// is absent stays zero, and a large molecule moves by no greater a share than a small one.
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
  void solve();
  void spread(std::span<const double> multipliers);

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
  std::vector<double> inverse_counts_;  // of its weights in all invariants
  std::vector<double> metric_;          // D
};

}  // namespace kindling
