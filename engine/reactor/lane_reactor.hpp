// The ODEs of a uniform reactor, and their exact Jacobian.
//
// With n the moles per unit mass, N their sum, w the production rates, and s and q the sources:
//
//   dn/dt = w(rho n, rho N, T) / rho + s,      dT/dt = (q + P' / rho - h . dn/dt) / (cp . n).
//
// At constant pressure rho = P / (R T N), and otherwise it is fixed. The constant-volume reactor
// has the internal energy and cv in place of h and cp.
#pragma once

#include "kinetics/lane_kinetics.hpp"
#include "reactor/cell_problem.hpp"
#include "reactor/lane_exhaustion.hpp"
#include "reactor/reactor_model.hpp"

namespace kindling::KINDLING_ISA {

class LaneReactor {
 public:
  explicit LaneReactor(const ReactorModel& model);

  void load(std::size_t lane, const CellProblem& cell);
  void evaluate(Real time, ConstSpan y, Span f);
  // Where evaluate() was last called. Fills the values before NewtonLayout::total_row, with N as a
  // variable of its own. T's row leaves out the part through h . dn/dt, and takes dy/dt from
  // `slope`.
  void jacobian(ConstSpan y, ConstSpan f, ConstSpan slope, Span values);
  // The whole Jacobian times a change of state.
  void apply_jacobian(ConstSpan values, ConstSpan change, Span product) const;

  // Of the last evaluation, the energy balance as dT/dt + cooling() . dn/dt = heating().
  [[nodiscard]] ConstSpan cooling() const { return cooling_; }
  [[nodiscard]] Real heating() const { return heating_; }

  [[nodiscard]] LaneExhaustion& exhaustion() { return exhaustion_; }
  [[nodiscard]] Real density() const { return density_; }
  [[nodiscard]] const LaneKinetics& kinetics() const { return kinetics_; }
  [[nodiscard]] LaneKinetics& kinetics() { return kinetics_; }

 private:
  [[nodiscard]] double expansion_work() const;
  void follow_the_sun(Real time);
  void heat(ConstSpan y, Span f);
  void add_expansion(ConstSpan y, ConstSpan f, Span values);
  void temperature_row(ConstSpan y, ConstSpan slope, Span values) const;

  const ReactorModel& model_;
  LaneKinetics kinetics_;
  LaneExhaustion exhaustion_;
  Real start_s_{0.0};
  Real fixed_temperature_K_{1.0};
  Real pressure_Pa_{1.0};
  Real pressure_rate_Pa_s_{0.0};
  Real energy_source_W_kg_{0.0};
  Real reacts_{1.0};  // or zero
  Vector sources_;
  bool new_cells_ = true;
  // Of the last evaluation:
  Real density_{1.0};
  Real total_{1.0};
  Real heat_capacity_{1.0};  // over R, per unit mass
  Real heating_{0.0};
  Vector cooling_;
};

}  // namespace kindling::KINDLING_ISA
