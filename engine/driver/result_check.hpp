// Holds a state that the integrator has reached to what the exact solution must satisfy.
#pragma once

#include <kindling/status.hpp>

#include <span>

#include "bdf/policy.hpp"
#include "driver/invariant_projection.hpp"
#include "reactor/cell_problem.hpp"
#include "reactor/reactor_model.hpp"

namespace kindling {

class ResultCheck {
 public:
  explicit ResultCheck(const ReactorModel& model)
      : model_(model), invariants_(model), supply_(model.blank_supply()) {}

  // Checks that y is finite and not negative, and that it keeps the cell's invariants and energy
  // within the cell's tolerances. It then keeps them to rounding.
  Status restore(const CellProblem& cell, double elapsed_s, std::span<double> y,
                 const Policy& policy);
  // After restore(): whether the totals whose supply has no closed form agree with its integral
  // over so many steps. That is no more accurate than y, so y stays as it is.
  [[nodiscard]] bool keeps_integrals(const CellProblem& cell, std::span<const double> y,
                                     const Integrals& integrals, double steps) const;
  void restore_invariants(const CellProblem& cell, double elapsed_s, std::span<double> y) {
    find_supply(cell, elapsed_s, supply_);
    invariants_.restore(cell, supply_, y);
  }

 private:
  void lift_undershoots(const CellProblem& cell, std::span<double> y) const;
  [[nodiscard]] bool keeps_sign(const CellProblem& cell, std::span<const double> y) const;
  [[nodiscard]] bool restore_energy(const CellProblem& cell, std::span<double> y,
                                    const Policy& policy) const;
  [[nodiscard]] bool keeps_exchange(const CellProblem& cell, std::span<const double> y,
                                    std::span<const double> exchange, double share) const;
  [[nodiscard]] double first_energy(const CellProblem& cell) const;
  [[nodiscard]] double seam_jumps_J_kg(const CellProblem& cell, std::span<const double> amounts,
                                       bool of_any_mixture) const;

  const ReactorModel& model_;
  InvariantProjection invariants_;
  Supply supply_;
};

}  // namespace kindling
