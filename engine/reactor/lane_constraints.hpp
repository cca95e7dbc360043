// Conservation constraints as rows of the Newton system, with each lane's own replaced species.
//
// The pattern may not depend on the cell, so the matrix is bordered. Constraint k has a row w_k and
// an unknown u_k, and its replaced species' row becomes x_s - u_k = 0. This is the system with w_k
// in place of that row, with the pivot put off until last.
#pragma once

#include "reactor/constraint_plan.hpp"
#include "reactor/terms/term.hpp"
#include "simd/lanes.hpp"

namespace kindling::KINDLING_ISA {

class LaneConstraints {
 public:
  LaneConstraints(const ConstraintPlan& plan, std::size_t state_size);

  // Takes the lane's totals from its initial state. They then follow its supply. A cell whose
  // supply is uneven keeps all its ODEs.
  void load(std::size_t lane, const CellProblem& cell, const Supply& over_span);

  // Chooses the replaced species for the state y, and loosens their tolerances to the rounding of
  // the totals that determine them.
  void choose(ConstSpan y, Span tolerances);

  // The diagonal of M: zero for the replaced species.
  [[nodiscard]] ConstSpan mass() const { return mass_; }
  [[nodiscard]] int most_rows(std::size_t lane) const;

  // Per constraint: its row over the members, its column over the candidates, its diagonal.
  void write_border(Span values) const;
  void residual(Real gamma, Real factored_gamma, Real time, ConstSpan y, ConstSpan z, Span out);

 private:
  struct Pivot {
    Real invariant{-1.0};
    Real member{-1.0};
    Real weight{1.0};
    Real score{0.0};
  };
  [[nodiscard]] std::size_t width() const { return plan_.members.size() + totals_.size(); }
  [[nodiscard]] Pivot find_pivot() const;
  void eliminate(const Pivot& pivot, Span row);

  const ConstraintPlan& plan_;
  Vector totals_;
  Vector total_rates_;
  Vector eligible_;  // per candidate: one, or zero if it holds an element that the cell lacks
  Vector mass_;
  Vector sums_;
  Vector magnitudes_;  // of each invariant's terms
  Vector merits_;      // per candidate
  // Rows of width(): weights on the members, then the combination of invariants that gives them.
  Vector remaining_;
  Vector rows_;
  Vector replaced_;  // per constraint: a place in the members, or -1 if the lane does without it
  Real most_rows_{0.0};
};

}  // namespace kindling::KINDLING_ISA
