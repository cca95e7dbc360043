// Finds how fast a disturbance of a stirred cell's steady state grows, in each lane.
#pragma once

#include "reactor/steady_newton.hpp"

namespace kindling::KINDLING_ISA {

// An implicit Euler step of length g multiplies the mode of the Jacobian's eigenvalue L by
// 1 / (1 - g L). The many decaying modes of chemistry then lie between 0 and 1. One that swings or
// grows with |L| near 1 / g lies far from them, so Arnoldi's method finds it in a few solves. Steps
// of several lengths cover all speeds.
class LaneStability {
 public:
  LaneStability(const ReactorModel& model, SteadyNewton& newton);

  // The largest real part of an eigenvalue times the residence time, and at least the flow's own
  // -1.
  [[nodiscard]] Real find_growth(ConstSpan y, Mask wanted);

 private:
  // Of an eigenvalue times the residence time.
  struct Mode {
    Real growth{-1.0};  // its real part
    Real speed{1.0};    // its modulus
  };

  Mode find_mode(ConstSpan y, Mask wanted, Real step, double slowest, double residual);
  void find_scales(ConstSpan y, Mask wanted);
  void build_basis(Mask wanted);
  Real orthonormalise(std::size_t k, Span column);
  [[nodiscard]] std::vector<std::vector<double>> hessenberg(std::size_t lane) const;

  SteadyNewton& newton_;
  Vector scales_;                // of the unknowns
  std::vector<Vector> basis_;    // in those scales
  std::vector<Vector> columns_;  // of the Hessenberg matrix
};

}  // namespace kindling::KINDLING_ISA
