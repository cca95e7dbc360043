// The equations M y' = f(t, y) as the integrator sees them, one copy in every lane.
#pragma once

#include "bdf/settings.hpp"
#include "linalg/lane_lu.hpp"
#include "simd/lanes.hpp"

namespace kindling::KINDLING_ISA {

// Per component.
struct Tolerances {
  explicit Tolerances(std::size_t size)
      : relative(size, Real(1.0)),
        absolute(zeros(size)),
        relaxable(absolute),
        lost(absolute),
        differential(size) {}

  Vector relative;  // as a share of rtol
  Vector absolute;
  // What may be added to that. Where traces are ignored, it is multiplied early in the span, since
  // the component's errors will have decayed by its end. Where they are followed, it counts in the
  // shortest steps.
  Vector relaxable;
  // Where traces are followed: a bound on one that has fallen out of sight, and else zero.
  Vector lost;
  // The components from here on are algebraic, and are never negative.
  std::size_t differential;
};

// What a step asks of Newton's method.
struct Accuracy {
  ConstSpan y;
  ConstSpan weights;  // one over the tolerances
  Real rtol;
  Real cutoff_share;  // of the usual size below which the LU drops an entry
  Mask may_use_float;
};

// The Newton system may have more unknowns than the state has. They border the matrix, to keep it
// sparse or to hold constraints, and the integrator ignores their values.
class System {
 public:
  virtual ~System() = default;

  [[nodiscard]] virtual std::size_t state_size() const = 0;
  [[nodiscard]] virtual const LuPattern& newton_pattern() const = 0;

  // `time` counts from the lane's own start. NaN in f rejects the step.
  virtual void evaluate(Real time, ConstSpan y, Span f) = 0;

  // The lane starts, or has reached a breakpoint. Returns the next, or else `end`.
  virtual Breakpoint begin_piece(std::size_t /*lane*/, double /*time*/, double end) {
    return {end};
  }

  // Takes the Jacobian J where evaluate() was last called, and writes the tolerances.
  // `slope` is y' by the history, which unlike f does not magnify the errors of stiff components.
  virtual void linearise(Real time, ConstSpan y, ConstSpan f, ConstSpan slope,
                         Tolerances& tolerances) = 0;

  // After linearise(): the k-th time derivative of y from the one before it, or for k = 1 from f.
  // Beyond the first it need only be the linear part, J times `previous`. False if unknown.
  virtual bool differentiate(int k, ConstSpan previous, Span next) = 0;

  // After linearise(): the diagonal of J, if it is at hand.
  [[nodiscard]] virtual ConstSpan diagonal() const { return {}; }

  // After linearise(), once: M - gamma J.
  virtual LaneMatrix newton_matrix(Real gamma) = 0;

  // After linearise(): how far the LU may stray from that matrix.
  virtual void find_leeway(const Accuracy& /*accuracy*/, Leeway& /*leeway*/) {}

  // gamma f - M z, and the border's residuals. `z` is gamma times the formula's value of y'.
  virtual void residual(Real gamma, ConstSpan y, ConstSpan f, ConstSpan z, Span out) = 0;

  // After residual(): the lanes whose Jacobian has become so much too stiff that a small correction
  // proves nothing.
  [[nodiscard]] virtual Mask outdated() const { return no_lanes(); }

  // The lanes in which the rounding of this residual to float would matter.
  [[nodiscard]] virtual Mask is_beyond_float(ConstSpan /*residual*/) const { return no_lanes(); }

  // For a system that solves for other unknowns than its own: turns those into these.
  virtual void recover(Span /*solution*/) const {}

  // M x, and zero in the border.
  virtual void apply_mass(ConstSpan x, Span out) = 0;
};

}  // namespace kindling::KINDLING_ISA
