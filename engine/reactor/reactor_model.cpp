#include "reactor/reactor_model.hpp"

#include <cmath>
#include <numeric>
#include <utility>

#include "text/limits.hpp"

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
  const Unknowns& unknowns = model.unknowns;
  Sparsity matrix{.size = unknowns.constraints.first, .entries = model.kinetics.jacobian_entries};
  std::vector<Entry>& entries = matrix.entries;
  const Index species = to_index(model.species_count());
  const Index temperature = to_index(unknowns.temperature.first);
  const Index total = to_index(unknowns.total.first);
  for (auto& [row, column] : entries) {
    row = model.entries[row];
    column =
        column < species ? model.entries[column] : to_index(unknowns.sums.first + column - species);
  }
  const auto add_column = [&](Index column) {
    for (const Index row : model.entries) entries.push_back({row, column});
  };
  const auto add_row = [&](Index row, std::initializer_list<Index> further_columns) {
    for (Index column = 0; column < species; ++column) entries.push_back({row, column});
    for (const Index column : further_columns) entries.push_back({row, column});
  };

  layout.total_column = entries.size();
  if (unknowns.total) add_column(total);
  layout.temperature_column = entries.size();
  if (unknowns.temperature) add_column(temperature);
  layout.temperature_row = entries.size();
  if (unknowns.temperature) add_row(temperature, {temperature, total});
  layout.total_row = entries.size();
  if (unknowns.total) add_row(total, {total});
  layout.sum_rows = entries.size();
  for (Index s = 0; s < model.kinetics.sums.size(); ++s) {
    const Index sum = to_index(unknowns.sums.first + s);
    for (const WeightedIndex& member : model.kinetics.sums[s].members) {
      entries.push_back({sum, model.entries[member.index]});
    }
    entries.push_back({sum, sum});
  }
  for (const std::size_t i : model.quasi_steady.species)
    entries.push_back({to_index(i), to_index(i)});
  layout.constraints = entries.size();
  add_constraint_border(model, matrix);
  return matrix;
}

// An inert species is an invariant by itself, so restoring another total must not move it.
std::vector<Invariant> invariants_of_reacting_species(const MechanismData& mechanism) {
  std::vector<Invariant> invariants = find_invariants(mechanism);
  std::vector<bool> is_inert(mechanism.species.size());
  for (const Invariant& sum : invariants) {
    if (sum.terms.size() == 1) is_inert[sum.terms[0].species] = true;
  }
  for (Invariant& sum : invariants)
    std::erase_if(sum.terms, [&](const Term& term) { return bool(is_inert[term.species]); });
  std::erase_if(invariants, [](const Invariant& sum) { return sum.terms.empty(); });
  return invariants;
}

}  // namespace

ReactorModel::ReactorModel(const MechanismData& mechanism, ModelChoices choices)
    : mechanism(mechanism),
      kind(kind_of(choices.reactor, mechanism)),
      atol_scales(std::move(choices.atol_scales)),
      kinetics(compile_kinetics(mechanism, choices.multiplied_reactions)),
      constraints(std::move(choices.constraints)) {
  unknowns.species = {0, mechanism.species.size()};
  unknowns.temperature = {unknowns.species.end(), kind.energy != Energy::none ? 1U : 0U};
  unknowns.quasi_steady = {unknowns.temperature.end(), choices.quasi_steady.size()};
  unknowns.total = {unknowns.quasi_steady.end(), kind.is_gas ? 1U : 0U};
  unknowns.sums = {unknowns.total.end(), kinetics.sums.size()};
  unknowns.constraints = {unknowns.sums.end(), constraints.rows};
  if (unknowns.quasi_steady) quasi_steady = {mechanism, kinetics, std::move(choices.quasi_steady)};
  entries.resize(species_count());
  std::iota(entries.begin(), entries.end(), 0);
  for (std::size_t k = 0; k < quasi_steady.species.size(); ++k)
    entries[quasi_steady.species[k]] = to_index(unknowns.quasi_steady.first + k);
  atol_scales.resize(species_count(), 1);
  for (const Species& species : mechanism.species) {
    weights.push_back(kind.is_gas ? species.weight_kg_kmol : 1);
    inverse_weights.push_back(1 / weights.back());
  }
  for (const Reaction& reaction : mechanism.reactions) {
    for (const Term& product : reaction.products) has_negative_yields |= product.value < 0;
  }
  newton = analyse(lay_out_newton_matrix(*this, layout), limits::lu_entries);
}

void ReactorModel::add_invariants() {
  if (has_invariants) return;
  invariants = invariants_of_reacting_species(mechanism);
  totals = kind.is_gas ? element_sums(mechanism) : invariants;
  has_invariants = true;
}

CellProblem ReactorModel::blank_cell() const {
  CellProblem cell{.y = std::vector<double>(state_size())};
  for (std::size_t k = 0; k < input_traits.size(); ++k) {
    const auto [items, if_absent] = input_traits[k];
    const std::size_t count = items == Items::per_species ? species_count()
                              : items == Items::per_multiplier
                                  ? kinetics.coefficients.multiplier_count
                              : items == Items::per_parameter ? mechanism.formulas.parameters.size()
                                                              : 1;
    cell.inputs.items[k].assign(count, {if_absent});
  }
  return cell;
}

}  // namespace kindling
