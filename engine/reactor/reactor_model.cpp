#include "reactor/reactor_model.hpp"

#include <utility>

namespace kindling {
namespace {

void add_constraint_border(const ReactorModel& model, Sparsity& matrix) {
  const ConstraintPlan& plan = model.constraints;
  for (std::size_t k = 0; k < plan.rows; ++k) {
    const Index border = to_index(matrix.size++);
    for (const Index species : plan.members) matrix.entries.push_back({border, species});
    for (const Index place : plan.candidates)
      matrix.entries.push_back({plan.members[place], border});
    matrix.entries.push_back({border, border});
  }
  matrix.trailing_pivots = plan.rows;
}

Sparsity lay_out_newton_matrix(const ReactorModel& model, NewtonLayout& layout) {
  Sparsity matrix{.size = model.first_constraint(), .entries = model.kinetics.jacobian_entries};
  std::vector<Entry>& entries = matrix.entries;
  const Index species = to_index(model.species_count());
  const Index temperature = species;
  const Index total = to_index(model.state_size());
  const auto add_column = [&](Index column) {
    for (Index row = 0; row < species; ++row) entries.push_back({row, column});
  };
  const auto add_row = [&](Index row, Index columns) {
    for (Index column = 0; column < columns; ++column) entries.push_back({row, column});
  };

  layout.total_column = entries.size();
  if (model.is_gas()) add_column(total);
  layout.temperature_column = entries.size();
  if (model.is_adiabatic()) add_column(temperature);
  layout.temperature_row = entries.size();
  if (model.is_adiabatic()) add_row(temperature, total + 1);
  layout.total_row = entries.size();
  if (model.is_gas()) {
    add_row(total, species);
    entries.push_back({total, total});
  }
  layout.sum_rows = entries.size();
  for (Index s = 0; s < model.kinetics.sums.size(); ++s) {
    for (const WeightedIndex& member : model.kinetics.sums[s].members) {
      entries.push_back({species + s, member.index});
    }
    entries.push_back({species + s, species + s});
  }
  layout.constraints = entries.size();
  add_constraint_border(model, matrix);
  return matrix;
}

}  // namespace

const char* reactor_name(Reactor reactor) {
  switch (reactor) {
    case Reactor::constant_pressure: return "constant-pressure";
    case Reactor::constant_volume: return "constant-volume";
    case Reactor::isothermal: return "isothermal";
    case Reactor::constant_enthalpy: return "constant-enthalpy";
  }
  return "unknown";
}

ReactorModel::ReactorModel(const MechanismData& mechanism, ModelChoices choices)
    : mechanism(mechanism),
      reactor(is_gas() ? choices.reactor : Reactor::isothermal),
      atol_scales(std::move(choices.atol_scales)),
      kinetics(compile_kinetics(mechanism, choices.multiplied_reactions)),
      invariants(find_invariants(mechanism)),
      constraints(std::move(choices.constraints)) {
  atol_scales.resize(species_count(), 1);
  for (const Species& species : mechanism.species) {
    weights.push_back(is_gas() ? species.weight_kg_kmol : 1);
    inverse_weights.push_back(1 / weights.back());
  }
  std::erase_if(invariants, [](const Invariant& sum) { return sum.terms.size() == 1; });
  for (const Reaction& reaction : mechanism.reactions) {
    for (const Term& product : reaction.products) has_negative_yields |= product.value < 0;
  }
  newton = analyse(lay_out_newton_matrix(*this, layout));
}

}  // namespace kindling
