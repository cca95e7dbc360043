// The chemical equilibrium of an ideal gas, by the potentials of its elements.
#pragma once

#include <kindling/status.hpp>

#include <array>
#include <span>
#include <vector>

#include "reactor/reactor_model.hpp"

namespace kindling {

// With p the potentials and a_j a species' atoms, n_j = v P0 / (R T) exp(a_j . p - g_j / R T). At a
// given T and volume, p minimises the convex function sum(n) - b . p, where b holds the elements'
// totals. Reynolds, The element potential method for chemical equilibrium analysis (1986).
//
// Once p is near that minimum, T and the volume join in Newton's method.
class Equilibrium {
 public:
  struct State {
    double temperature_K = 0;
    double density_kg_m3 = 0;
  };

  explicit Equilibrium(const ReactorModel& model) : model_(model) {}

  // Moves the amounts and the state there. It holds what a reactor of that kind would.
  [[nodiscard]] Status solve(const ReactorKind& kind, std::span<double> amounts, State& state);

 private:
  // A species that can be made from the elements which are there.
  struct Member {
    std::size_t species = 0;
    std::size_t first_atom = 0;  // among atoms_
    std::size_t end_atom = 0;
    double log_ceiling = 0;   // of its amount
    double log_standard = 0;  // its amount where all potentials are zero
    double energy = 0;        // u / (R T), which is also d ln(amount) / d ln(T) at fixed potentials
    double capacity = 0;      // cv / R
    double log_amount = 0;
    double amount = 0;
  };
  // What the gas is to keep.
  struct Goal {
    const ReactorKind& kind;
    double pressure_Pa = 0;
    double energy_J_kg = 0;
  };
  // The potentials' changes: Newton's step, and their derivatives by ln(T) and by ln(volume).
  enum Change { newton, by_temperature, by_volume, change_count };
  // Of ln(T) and ln(volume).
  struct Step {
    double warming = 0;
    double expansion = 0;
  };

  [[nodiscard]] std::vector<double> find_ceilings(std::span<const double> totals) const;
  void select_elements(std::span<const double> amounts);
  void move_to(const State& state);
  [[nodiscard]] double find_changes();
  void descend();
  [[nodiscard]] Status iterate(const Goal& goal, State& state);
  [[nodiscard]] std::array<Step, 2> find_steps(const Goal& goal, const State& state) const;
  [[nodiscard]] double along(const Member& member, std::span<const double> per_element) const;

  const ReactorModel& model_;
  std::vector<Member> members_;
  std::vector<WeightedIndex> atoms_;
  // Per element:
  std::vector<double> totals_;
  std::vector<double> potentials_;
  std::array<std::vector<double>, change_count> changes_;
  std::vector<long double> rows_;  // of the Hessian, each with the right sides of the changes
};

}  // namespace kindling
