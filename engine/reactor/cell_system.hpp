// Presents a reactor and its constraints to the integrator.
#pragma once

#include <optional>

#include "bdf/system.hpp"
#include "reactor/lane_constraints.hpp"
#include "reactor/lane_quasi_steady.hpp"
#include "reactor/lane_reactor.hpp"
#include "reactor/lane_tolerances.hpp"
#include "reactor/rate_course.hpp"

namespace kindling::KINDLING_ISA {

class CellSystem final : public System {
 public:
  explicit CellSystem(const ReactorModel& model);

  // The cell must last while it is integrated.
  void load(std::size_t lane, const CellProblem& cell, const Attempt& attempt = {});
  // Gives y the quasi-steady values at the cell's start. False if there are none.
  [[nodiscard]] bool balance(std::size_t lane, const CellProblem& cell, std::span<double> y);
  // What the LU drops is missing from the budgets' sums, and adds up over the steps.
  void serve_budgets(bool serves) { drop_share_ = serves ? 1e-2 : 1; }
  [[nodiscard]] const CellProblem& cell(std::size_t lane) const { return *cells_[lane]; }
  [[nodiscard]] LaneReactor& reactor() { return reactor_; }
  [[nodiscard]] const LaneReactor& reactor() const { return reactor_; }
  [[nodiscard]] int algebraic_rows(std::size_t lane) const { return constraints_.most_rows(lane); }

  [[nodiscard]] std::size_t state_size() const override { return model_.state_size(); }
  [[nodiscard]] const LuPattern& newton_pattern() const override { return model_.newton; }
  void evaluate(Real time, ConstSpan y, Span f) override;
  [[nodiscard]] std::size_t most_sensitive() const override { return model_.state_size() - 1; }
  void set_low_part(Real low) override {
    if (model_.unknowns.temperature) reactor_.set_low_temperature(low);
  }
  Breakpoint begin_piece(std::size_t lane, double time, double end) override;
  ConstSpan linearise(const Linearisation& at, Tolerances& tolerances) override;
  bool differentiate(int k, ConstSpan previous, Span next) override;
  LaneMatrix newton_matrix(Real gamma) override;
  void find_drop_tolerance(const Accuracy& accuracy, DropTolerance& drop) override;
  void residual(Real gamma, ConstSpan y, ConstSpan f, ConstSpan z, Span out) override;
  [[nodiscard]] Mask outdated() const override { return outdated_; }
  [[nodiscard]] Mask is_beyond_precision(ConstSpan residual) const override;
  void apply_mass(ConstSpan x, Span out) override;

  // What linearise() does, without the tolerances. The values last until newton_matrix().
  ConstSpan jacobian(ConstSpan y, ConstSpan f, ConstSpan slope) {
    reactor_.jacobian(y, f, slope, values_);
    return values_;
  }

 private:
  void scale_rows(Real gamma);

  const ReactorModel& model_;
  LaneReactor reactor_;
  RateCourse course_;
  std::array<const CellProblem*, lane_count> cells_{};
  LaneTolerances tolerances_;
  LaneConstraints constraints_;
  std::optional<LaneQuasiSteady> quasi_steady_;
  Vector row_scales_;  // of the state's equations in the Newton system
  Vector values_;      // the Jacobian, until it becomes the Newton matrix
  Real time_{0.0};     // of the last evaluation
  Real factored_gamma_{1.0};
  Vector factored_cooling_;  // T's row of M
  Supply supply_;            // of the cell that was loaded last
  Real largest_residual_{0.0};
  double drop_share_ = 1;
  Vector balanced_ = row_scales_;
  Mask outdated_ = no_lanes();
};

}  // namespace kindling::KINDLING_ISA
