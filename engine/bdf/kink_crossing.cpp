#include "bdf/kink_crossing.hpp"

#include <algorithm>

#include "bdf/tuning.hpp"

namespace kindling::KINDLING_ISA {

KinkCrossing::KinkCrossing(System& system, NewtonSolver& newton, History& history)
    : system_(system),
      newton_(newton),
      history_(history),
      y_(zeros(system.state_size())),
      nearby_(y_),
      z_(y_),
      f_(y_),
      slope_(y_),
      curvature_(y_) {}

void KinkCrossing::set_quadrature(Quadrature* quadrature) {
  quadrature_ = quadrature;
  integrands_.resize(quadrature != nullptr ? quadrature->integrand().size() : 0);
  slope_.resize(y_.size() + integrands_.size());
  curvature_.resize(slope_.size());
}

void KinkCrossing::look_back(Mask lanes, Real time, Real order) {
  for (std::size_t i = 0; i < y_.size(); ++i) y_[i] = history_[i][0];
  std::ranges::fill(slope_, Real(0.0));
  std::ranges::fill(curvature_, Real(0.0));
  measure(lanes, time, order, -1, history_.spans().length[0]);
}

// A slow component gets the jump in y'' as it is. A stiff one follows its equilibrium, and within a
// moment turns that jump into one of its slope. A second factor of U tells the two apart.
void KinkCrossing::cross(Mask lanes, Real time, Real order, Real step) {
  measure(lanes, time, order, 1, step);
  const Real gamma = newton_.factored_gamma();
  const Real share = min(step / gamma, 1.0);  // what is stiff for a long gamma may be slow by now
  const std::size_t size = y_.size();
  const ConstSpan slow = newton_.propagate(ConstSpan(curvature_).first(size), lanes).first(size);
  if (quadrature_ != nullptr) quadrature_->integrand().sample(0, slow, integrands_);
  for (std::size_t i = 0; i < slope_.size(); ++i) {
    const Real kept = i < size ? slow[i] : curvature_[i] + gamma * integrands_[i - size];
    slope_[i] += share * (curvature_[i] - kept);
    curvature_[i] = kept / gamma;
  }
  history_.add_parabola(lanes, slope_, curvature_);
  if (quadrature_ == nullptr) return;
  quadrature_->history().add_parabola(lanes, ConstSpan(slope_).subspan(size),
                                      ConstSpan(curvature_).subspan(size));
}

// Adds y' and y'' on the side after the kink, or subtracts those before it. y'' is a difference of
// Newton's corrections along the solution, since that of f would magnify the stiff components.
void KinkCrossing::measure(Mask lanes, Real time, Real order, double side, Real step) {
  system_.evaluate(time, y_, f_);
  if (quadrature_ != nullptr) {
    std::ranges::fill(z_, Real(0.0));
    quadrature_->integrand().sample(1, z_, integrands_);
  }
  for (std::size_t i = 0; i < slope_.size(); ++i)
    slope_[i] += side * (i < f_.size() ? f_[i] : integrands_[i - f_.size()]);

  const Real nearby_time = time + (side * tuning::kink_probe) * step;
  const Real offset = nearby_time - time;
  const Real inverse = select(offset != 0.0, 1.0 / offset, 0.0);
  history_.interpolate(offset, order, nearby_);
  for (std::size_t i = 0; i < y_.size(); ++i) {
    if (side > 0) nearby_[i] += offset * slope_[i];
    z_[i] = newton_.factored_gamma() * inverse * (nearby_[i] - y_[i]);
  }
  add_correction(lanes, -side * inverse, y_);
  system_.evaluate(nearby_time, nearby_, f_);
  add_correction(lanes, side * inverse, nearby_);
}

void KinkCrossing::add_correction(Mask lanes, Real weight, ConstSpan y) {
  const Real gamma = newton_.factored_gamma();
  const ConstSpan change = newton_.correction(gamma, y, f_, z_, lanes).first(y.size());
  if (quadrature_ != nullptr) quadrature_->integrand().sample(1, change, integrands_);
  for (std::size_t i = 0; i < curvature_.size(); ++i)
    curvature_[i] += weight * (i < y.size() ? change[i] : gamma * integrands_[i - y.size()]);
}

}  // namespace kindling::KINDLING_ISA
