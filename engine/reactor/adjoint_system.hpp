// The adjoint of a reactor's equations, d(lambda)/ds = J' lambda, where s counts back along a path.
//
// The reactor has M y' = g, and J = M^-1 A. So J' lambda = A' mu with mu = M^-T lambda, and the
// Newton matrix is the transpose of the reactor's own, for mu. A result's derivative by ln k is the
// integral of mu . yields times the reaction's rate. For a fast reaction that product is the small
// difference of large numbers, which is why each step has its own Jacobian and is solved exactly.
//
// A change of any rate shifts an ignition by a share of its delay, and so changes the state by that
// time times f. An error in lambda along f is therefore magnified by the delay over the ignition's
// width, which may be 1e8. But lambda . f is known: d(lambda . f)/dt = lambda . df/dt at fixed y,
// which is zero unless an input varies. So each step ends by restoring that product.
#pragma once

#include "bdf/quadrature.hpp"
#include "reactor/cell_system.hpp"

namespace kindling::KINDLING_ISA {

class AdjointSystem final : public System, public Integrand {
 public:
  explicit AdjointSystem(const ReactorModel& model);

  // s is zero at the stretch's `from_s`.
  void load(std::size_t lane, const Stretch& stretch);
  void unload(std::size_t lane) { lanes_[lane].path = nullptr; }

  [[nodiscard]] Mask find_kinks(Mask lanes, Real back_s) const;
  // For lanes that have just made a step of this length, to where they were last evaluated.
  // `drift` is the integral so far of the sums' `product`.
  void hold_product(Mask lanes, Mask at_kink, Real step, Real drift, Span lambda);
  // After that: where f jumps, so does the product.
  void pass_kinks(Mask at_kink, ConstSpan lambda);
  // What those two have done since the lane was loaded.
  void add_corrections(std::size_t lane, std::span<double> sums) const;

  [[nodiscard]] std::size_t state_size() const override { return model_.state_size(); }
  [[nodiscard]] const LuPattern& newton_pattern() const override { return model_.adjoint->newton; }
  Breakpoint begin_piece(std::size_t lane, double back_s, double end) override;
  void evaluate(Real back_s, ConstSpan lambda, Span f) override;
  ConstSpan linearise(const Linearisation& at, Tolerances& tolerances) override;
  bool differentiate(int k, ConstSpan previous, Span next) override;
  LaneMatrix newton_matrix(Real gamma) override { return forward_.newton_matrix(gamma); }
  void find_drop_tolerance(const Accuracy& accuracy, DropTolerance& drop) override;
  void residual(Real gamma, ConstSpan lambda, ConstSpan f, ConstSpan z, Span out) override;
  void recover(Span solution) const override;
  void apply_mass(ConstSpan x, Span out) override;

  // The items are as AdjointSums says.
  [[nodiscard]] std::size_t size() const override { return sums_.size; }
  void note_jacobian() override {}
  void sample(double share, ConstSpan change, Span out) override;

 private:
  struct Lane {
    const Path* path = nullptr;
    double from_s = 0;
    double to_s = 0;
    Path::Reach reach;  // of the step at hand
    double first_pressure_Pa = 1;
  };

  void move_to(Real back_s);
  void change_product(Mask lanes, Real change);
  void enter(std::size_t lane, const Path::Reach& reach);
  void find_mu(ConstSpan lambda);
  void multiply_transposed(ConstSpan lambda, Span product);
  void differentiate_by_conditions(Span out);

  const ReactorModel& model_;
  AdjointSums sums_;
  CellSystem forward_;
  std::array<Lane, lane_count> lanes_;
  Real accuracy_{1.0};
  Real density_share_{1.0};  // d ln(density) / d ln(the density or pressure at the start)
  Mask follows_time_ = no_lanes();
  Mask holds_product_ = no_lanes();
  Real first_product_{0.0};
  Real jumps_{0.0};
  Real timed_jumps_{0.0};  // each times its time
  Real settled_s_{0.0};
  Real slope_miss_{0.0};
  Real squared_moves_{0.0};
  Vector floors_;  // below which the forward run has no relative accuracy
  // The forward solution where the lanes are:
  Real time_s_{0.0};
  Vector y_;
  Vector slope_;
  Vector f_;
  Vector f_by_time_;
  ConstSpan jacobian_;
  Vector losses_;  // its diagonal

  Vector lambda_;  // of the last evaluation
  Vector mu_;
  Vector product_;  // over all unknowns of the Newton system
  Vector weights_;  // mu . yields, per channel
  Vector changes_;
  Vector channels_;
  Vector scratch_;  // over the state
  std::vector<double> lane_y_;
  std::vector<double> lane_slope_;
};

}  // namespace kindling::KINDLING_ISA
