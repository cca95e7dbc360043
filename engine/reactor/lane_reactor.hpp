// The ODEs of a uniform reactor, and their exact Jacobian: its chemistry, the terms that act on its
// cells, and the closures for density and energy.
#pragma once

#include "kinetics/lane_kinetics.hpp"
#include "reactor/density_closure.hpp"
#include "reactor/energy_closure.hpp"
#include "reactor/lane_exhaustion.hpp"
#include "reactor/lane_inputs.hpp"
#include "reactor/reactor_model.hpp"

namespace kindling::KINDLING_ISA {

class LaneReactor {
 public:
  explicit LaneReactor(const ReactorModel& model);

  void load(std::size_t lane, const CellProblem& cell);
  // What lanes of float have lost of T, where that is an unknown.
  void set_low_temperature(Real low_K) { low_K_ = low_K; }
  void evaluate(Real time, ConstSpan y, Span f);
  // Where evaluate() was last called. Fills the values before NewtonLayout::total_row, with the
  // species' total N as a variable of its own. T's row is EnergyClosure's, with dy/dt from `slope`.
  void jacobian(ConstSpan y, ConstSpan f, ConstSpan slope, Span values);
  // The whole Jacobian times a change of state.
  void apply_jacobian(ConstSpan values, ConstSpan change, Span product);

  // Each species' value in a state. It lasts until the next call.
  ConstSpan by_species(ConstSpan y);

  // Whether the term acts in any lane.
  template <class Wanted>
  [[nodiscard]] bool has(Wanted /*term*/) const {
    bool acts = false;
    for_each_term([&]<class Each>(Each, std::size_t k) {
      if constexpr (std::is_same_v<Each, Wanted>) acts = any(acts_[k]);
    });
    return acts;
  }

  // Of the last evaluation:
  [[nodiscard]] Real density() const { return mixture_.density; }
  [[nodiscard]] const Mixture<Real>& mixture() const { return mixture_; }
  [[nodiscard]] Real power_W_kg() const { return power_W_kg_; }  // of the terms
  [[nodiscard]] Real reacts() const { return reacts_; }
  [[nodiscard]] ConstSpan production_rates() const { return production_rates_; }
  [[nodiscard]] const Slopes<Real>& term_slopes() const { return terms_; }  // of the last Jacobian
  [[nodiscard]] const EnergyClosure& energy() const { return energy_; }
  [[nodiscard]] LaneInputs& inputs() { return inputs_; }
  [[nodiscard]] LaneExhaustion& exhaustion() { return exhaustion_; }
  [[nodiscard]] const LaneKinetics& kinetics() const { return kinetics_; }
  [[nodiscard]] LaneKinetics& kinetics() { return kinetics_; }

 private:
  void react(ConstSpan y, Span f);
  void move_to_entries(Span rates) const;
  void add_terms(Span values);
  void add_expansion(ConstSpan y, Span values);
  void clear_held(Span values) const;

  const ReactorModel& model_;
  LaneInputs inputs_;
  LaneKinetics kinetics_;
  LaneExhaustion exhaustion_;
  DensityClosure density_;
  EnergyClosure energy_;
  std::array<Mask, std::tuple_size_v<Terms>> acts_;  // the lanes that have each term
  Real reacts_{1.0};                                 // multiplies the reactions
  Mask holds_ = no_lanes();                          // a species to a series
  Mask follows_temperature_ = no_lanes();
  bool new_cells_ = true;
  Real low_K_{0.0};
  Mixture<Real> mixture_;
  Real power_W_kg_{0.0};
  Slopes<Real> terms_;
  Vector production_rates_;
  Vector by_species_;
};

}  // namespace kindling::KINDLING_ISA
