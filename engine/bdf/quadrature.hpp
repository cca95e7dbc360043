// Integrals that share the integrator's steps, but stay outside its state, its norm and Newton's
// method.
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
  Quadrature(Integrand& integrand, std::size_t state_size);

  void reset(std::size_t lane);
  // As History::set_taylor_term, from the state's term before the k-th.
  void start(Mask lanes, int k, ConstSpan last_term, Real scale);
  void accept(Mask lanes, const StepCoefficients& step, const NewtonSolver& newton);

  [[nodiscard]] Integrand& integrand() { return integrand_; }
  [[nodiscard]] History& history() { return history_; }

 private:
  Integrand& integrand_;
  History history_;
  Vector change_;
  Vector values_;
};

}  // namespace kindling::KINDLING_ISA
