// The chemical equilibrium of an ideal gas, by the potentials of its elements.
#pragma once

#include <kindling/status.hpp>

#include <span>
#include <vector>

#include "reactor/reactor_model.hpp"

namespace kindling {

// With p the potentials and a_j a species' atoms, n_j = v P0 / (R T) exp(a_j . p - g_j / R T). At a
// given T and volume, p minimises the convex function sum(n) - b . p, where b holds the elements'
// totals. Reynolds, The element potential method for chemical equilibrium analysis (1986).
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
  [[nodiscard]] std::vector<double> find_ceilings(std::span<const double> totals) const;
  void select_elements(std::span<const double> amounts);
  bool solve_at_density(double temperature_K, double density_kg_m3);
  bool solve_at_pressure(double temperature_K, double pressure_Pa, double& density_kg_m3);
  void find_amounts();
  bool find_direction();
  [[nodiscard]] std::span<const double> atoms(std::size_t member) const {
    return std::span(atoms_).subspan(member * totals_.size(), totals_.size());
  }

  const ReactorModel& model_;
  // Per species that can be made from the elements which are there:
  std::vector<std::size_t> members_;
  std::vector<double> atoms_;
  std::vector<double> log_ceilings_;  // of its amount
  std::vector<double> log_amounts_;   // where all potentials are zero
  // Per element:
  std::vector<double> totals_;
  std::vector<double> potentials_;
  std::vector<double> direction_;

  std::vector<double> amounts_;  // of all species
};

}  // namespace kindling
