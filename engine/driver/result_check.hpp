// Holds a state that the integrator has reached to what the exact solution must satisfy.
#pragma once

#include <kindling/status.hpp>

#include <span>

#include "driver/invariant_projection.hpp"
#include "driver/ladder.hpp"
#include "reactor/cell_problem.hpp"
#include "reactor/reactor_model.hpp"

namespace kindling {

class ResultCheck {
 public:
  explicit ResultCheck(const ReactorModel& model) : model_(model), invariants_(model) {}

  // Checks that y is finite and not negative, and that it keeps the cell's invariants and energy
  // within the cell's tolerances. It then keeps them to rounding.
  Status restore(const CellProblem& cell, double elapsed_s, std::span<double> y, const Rung& rung);

  InvariantProjection& invariants() { return invariants_; }

 private:
  void lift_undershoots(const CellProblem& cell, double elapsed_s, std::span<double> y) const;
  [[nodiscard]] bool keeps_sign(const CellProblem& cell, double elapsed_s,
                                std::span<const double> y) const;
  [[nodiscard]] bool restore_energy(const CellProblem& cell, double elapsed_s, std::span<double> y,
                                    const Rung& rung) const;
  [[nodiscard]] double seam_jumps_J_kg(const CellProblem& cell, std::span<const double> amounts,
                                       const Rung& rung) const;

  const ReactorModel& model_;
  InvariantProjection invariants_;
};

}  // namespace kindling
