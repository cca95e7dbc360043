// Presents a user's equations to the integrator, in its first lane.
#pragma once

#include <vector>

#include "bdf/system.hpp"
#include "ode/equations.hpp"

namespace kindling::KINDLING_ISA {

class LoneSystem final : public System {
 public:
  LoneSystem(ode::Equations& equations, double start, std::vector<double> initial_slope);

  [[nodiscard]] std::size_t state_size() const override { return equations_.size(); }
  [[nodiscard]] const LuPattern& newton_pattern() const override { return pattern_; }
  void evaluate(Real time, ConstSpan y, Span f) override;
  ConstSpan linearise(const Linearisation& at, Tolerances& tolerances) override;
  bool differentiate(int k, ConstSpan previous, Span next) override;
  LaneMatrix newton_matrix(Real gamma) override;
  void residual(Real gamma, ConstSpan y, ConstSpan f, ConstSpan z, Span out) override;
  void apply_mass(ConstSpan x, Span out) override;

 private:
  ode::Equations& equations_;
  double start_;
  std::vector<double> initial_slope_;
  LuPattern pattern_;
  std::vector<Index> places_;  // in the Newton matrix: row by row, M's entries and then J's
  Vector values_;
  std::vector<double> y_;
  std::vector<double> f_;
};

}  // namespace kindling::KINDLING_ISA
