// Integrals that share the integrator's steps, but stay outside its state and Newton's method.
#pragma once

#include "bdf/history.hpp"
#include "bdf/newton.hpp"

namespace kindling::KINDLING_ISA {

// A function g of the state.
class Integrand {
 public:
  virtual ~Integrand() = default;

  [[nodiscard]] virtual std::size_t size() const = 0;
  // The system has just taken its Jacobian.
  virtual void note_jacobian() = 0;
  // `share` times g where the system was last evaluated, plus that Jacobian's dg/dy times `change`.
  virtual void sample(double share, ConstSpan change, Span out) = 0;
};

// It applies the state's own formula to g, linearised as Newton's method has linearised f. So where
// f is a sum of the integrands, the state's change is that sum of the integrals, however stiff.
class Quadrature {
 public:
  // The first `controlled` integrals are under error control, and the others only follow the steps.
  Quadrature(Integrand& integrand, std::size_t state_size, std::size_t controlled = 0);

  // A step may err by this share of a controlled integral, or of one.
  void set_tolerance(std::size_t lane, double tolerance) { set_lane(tolerance_, lane, tolerance); }
  void reset(std::size_t lane);
  // As History::set_taylor_term, from the state's term before the k-th.
  void start(Mask lanes, int k, ConstSpan last_term, Real scale);
  // After Newton's iteration: the norm of the step's correction to the controlled integrals.
  Real try_step(const StepCoefficients& step, const NewtonSolver& newton);
  // Returns their squares, as History::append does.
  PerOrder accept(Mask lanes, const StepCoefficients& step, const NewtonSolver& newton);

  [[nodiscard]] Integrand& integrand() { return integrand_; }
  [[nodiscard]] History& history() { return history_; }

 private:
  void sample(const StepCoefficients& step, const NewtonSolver& newton);

  Integrand& integrand_;
  History history_;
  Vector change_;
  Vector values_;
  Vector weights_;  // one over the controlled integrals' tolerances
  Real tolerance_{1.0};
};

}  // namespace kindling::KINDLING_ISA
