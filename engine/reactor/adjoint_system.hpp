// The adjoint of a reactor's equations, d(lambda)/ds = J' lambda, where s counts back along a path.
//
// The reactor has M y' = g, and J = M^-1 A. So J' lambda = A' mu with mu = M^-T lambda, and the
// Newton matrix is the transpose of the reactor's own, for mu. A result's derivative by ln k is the
// integral of mu . yields times the reaction's rate. For a fast reaction that product is the small
// difference of large numbers, which is why each step has its own Jacobian and is solved exactly.
#pragma once

#include "bdf/quadrature.hpp"
#include "reactor/cell_system.hpp"

namespace kindling::KINDLING_ISA {

class AdjointSystem final : public System, public Integrand {
 public:
  explicit AdjointSystem(const ReactorModel& model);

  // s is zero at `from_s` on the path. An error counts if it changes ln(result) by `accuracy`.
  void load(std::size_t lane, const CellProblem& leg, const Path& path, double from_s,
            double accuracy);
  void unload(std::size_t lane) { lanes_[lane].path = nullptr; }

  [[nodiscard]] std::size_t state_size() const override { return model_.state_size(); }
  [[nodiscard]] const LuPattern& newton_pattern() const override { return model_.adjoint->newton; }
  Breakpoint begin_piece(std::size_t lane, double back_s, double end) override;
  void evaluate(Real back_s, ConstSpan lambda, Span f) override;
  void linearise(Real back_s, ConstSpan lambda, ConstSpan f, ConstSpan slope,
                 Tolerances& tolerances) override;
  bool differentiate(int k, ConstSpan previous, Span next) override;
  LaneMatrix newton_matrix(Real gamma) override { return forward_.newton_matrix(gamma); }
  void find_leeway(const Accuracy& accuracy, Leeway& leeway) override;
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
    double break_s = 0;  // which the step at hand does not pass
    double first_pressure_Pa = 1;
  };

  void move_to(Real back_s);
  void find_mu(ConstSpan lambda);
  void multiply_transposed(ConstSpan lambda, Span product);
  void differentiate_by_conditions(Span out);

  const ReactorModel& model_;
  AdjointSums sums_;
  CellSystem forward_;
  std::array<Lane, lane_count> lanes_;
  Real accuracy_{1.0};
  Real density_share_{1.0};  // d ln(density) / d ln(the density or pressure at the start)
  // The forward solution where the lanes are:
  Vector y_;
  Vector slope_;
  Vector f_;
  ConstSpan jacobian_;
  Vector losses_;  // its diagonal

  Vector lambda_;  // of the last evaluation
  Vector mu_;
  Vector product_;  // over all unknowns of the Newton system
  Vector weights_;  // mu . yields, per channel
  Vector changes_;
  Vector channels_;
  std::vector<double> lane_y_;
  std::vector<double> lane_slope_;
};

}  // namespace kindling::KINDLING_ISA
