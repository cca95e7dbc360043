// The equations M y' = f(t, y) as the integrator sees them, one copy in every lane.
#pragma once

#include "bdf/settings.hpp"
#include "linalg/lane_lu.hpp"
#include "simd/lanes.hpp"

namespace kindling::KINDLING_ISA {

// For each component.
struct Tolerances {
  explicit Tolerances(std::size_t size)
      : relative(size, Real(1.0)), absolute(zeros(size)), relaxable(absolute), differential(size) {}

  Vector relative;  // as a share of rtol
  Vector absolute;
  // The part of that which the integrator may multiply, where an error is sure not to last.
  Vector relaxable;
  // The components from here on are algebraic, and are never negative.
  std::size_t differential;
};

// The point at which a Jacobian is taken.
struct Linearisation {
  Real time;  // zero in the lanes that start
  Real duration;
  ConstSpan y;
  ConstSpan f;
  ConstSpan slope;     // y' by the history, which unlike f does not magnify stiff errors
  ConstSpan diagonal;  // of J once it is taken, for the first components, if the system has it
};

// What a step asks of Newton's method.
struct Accuracy {
  ConstSpan y;
  ConstSpan weights;  // one over the tolerances
  Real rtol;
  Real drop_share;  // as in Policy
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

  // Lanes of float tell, before each evaluation, what they have lost of one component.
  [[nodiscard]] virtual std::size_t most_sensitive() const { return 0; }
  virtual void set_low_part(Real /*low*/) {}

  // The lane starts, or has reached a breakpoint. Returns the next, or else `end`.
  virtual Breakpoint begin_piece(std::size_t /*lane*/, double /*time*/, double end) {
    return {end};
  }

  // Takes the Jacobian J where evaluate() was last called, and writes the tolerances. Returns the
  // diagonal.
  virtual ConstSpan linearise(const Linearisation& at, Tolerances& tolerances) = 0;

  // After linearise(): the k-th time derivative of y from the one before it, or for k = 1 from f.
  // Beyond the first it need only be the linear part, J times `previous`. False if unknown.
  virtual bool differentiate(int k, ConstSpan previous, Span next) = 0;

  // After linearise(), once: M - gamma J.
  virtual LaneMatrix newton_matrix(Real gamma) = 0;

  // After linearise(): the entries that the LU may drop from that matrix.
  virtual void find_drop_tolerance(const Accuracy& /*accuracy*/, DropTolerance& /*drop*/) {}

  // gamma f - M z, and the border's residuals. `z` is gamma times the formula's value of y'.
  virtual void residual(Real gamma, ConstSpan y, ConstSpan f, ConstSpan z, Span out) = 0;

  // After residual(): the lanes whose Jacobian has become so much too stiff that a small correction
  // proves nothing.
  [[nodiscard]] virtual Mask outdated() const { return no_lanes(); }

  // The lanes of float in which the rounding of this residual would matter.
  [[nodiscard]] virtual Mask is_beyond_precision(ConstSpan /*residual*/) const {
    return no_lanes();
  }

  // For a system that solves for other unknowns than its own: turns those into these.
  virtual void recover(Span /*solution*/) const {}

  // M x, and zero in the border.
  virtual void apply_mass(ConstSpan x, Span out) = 0;
};

}  // namespace kindling::KINDLING_ISA
