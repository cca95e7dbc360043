// Newton's method for the steady states of stirred cells, one in each lane.
#pragma once

#include "linalg/lane_solver.hpp"
#include "reactor/cell_system.hpp"

namespace kindling::KINDLING_ISA {

// Its step is an implicit Euler step of very many residence times, so it needs no matrix of its
// own.
class SteadyNewton {
 public:
  SteadyNewton(const ReactorModel& model, CellSystem& system)
      : temperature_(model.unknowns.temperature),
        system_(system),
        solver_(system.newton_pattern()),
        still_(zeros(system.state_size())),
        f_(still_),
        x_(zeros(system.newton_pattern().size())) {}

  // Factors the matrix of an implicit Euler step of so many residence times, and returns its gamma.
  Real factor(ConstSpan y, Mask wanted, Real residence_times) {
    for (std::size_t lane = 0; lane < lane_count; ++lane) solver_.reset(lane, false);
    system_.evaluate(0.0, y, f_);
    system_.jacobian(y, f_, still_);
    const Real gamma =
        residence_times * system_.reactor().mixture().inputs[Input::residence_time_s];
    solver_.factor(system_.newton_matrix(gamma), wanted);
    return gamma;
  }
  // What that step makes of a disturbance. It lasts until the next call.
  ConstSpan propagate(ConstSpan change, Mask wanted) {
    system_.apply_mass(change, x_);
    solver_.solve(x_, wanted);
    return x_;
  }

  // `out` is laid out as in SteadyEvaluator.
  void find_steps(ConstSpan y, Mask wanted, Vector& out) {
    const Real gamma = factor(y, wanted, steady_residence_times);
    system_.residual(gamma, y, f_, still_, x_);
    solver_.solve(x_, wanted);
    out.assign(x_.begin(), x_.begin() + std::ssize(y));
    add_response(std::tuple<Flow>(), gamma, wanted, out);
    // At a steady state, faster reactions do what weaker terms would.
    add_response(Terms(), gamma, wanted, out);
  }

 private:
  // Appends how the steady state moves as these terms weaken by a factor of e.
  template <class... Term>
  void add_response(std::tuple<Term...> /*terms*/, Real gamma, Mask wanted, Vector& out) {
    const LaneReactor& reactor = system_.reactor();
    std::ranges::fill(x_, Real(0.0));
    Balance<Real> balance{x_};
    (Term::add(reactor.mixture(), balance), ...);
    if (temperature_) x_[temperature_.first] = reactor.energy().heating_by(balance.power_W_kg);
    for (Real& value : x_) value *= -gamma;
    solver_.solve(x_, wanted);
    out.insert(out.end(), x_.begin(), x_.begin() + std::ssize(f_));
  }

  Block temperature_;
  CellSystem& system_;
  LaneSolver solver_;
  Vector still_;  // zero, as y' is
  Vector f_;
  Vector x_;
};

}  // namespace kindling::KINDLING_ISA
