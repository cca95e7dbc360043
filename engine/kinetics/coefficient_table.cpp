#include "kinetics/coefficient_table.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace kindling {

CoefficientCompiler::CoefficientCompiler(std::size_t species_count)
    : total_(to_index(species_count)) {
  add_sum({});
}

CompiledRate CoefficientCompiler::add(const RateLaw& rate, double scale, const Reaction& reaction,
                                      std::optional<Index> multiplier) {
  reaction_ = &reaction;
  scale_ = scale;
  sums_read_.clear();
  Coefficient k = std::visit([&](const auto& law) { return add_law(law); }, rate);
  k.scale *= scale;
  if (multiplier) {
    const Index source = std::exchange(k.slot, table_.slot_count);
    for (Index s = 0; s == 0 || s < sums_read_.size(); ++s) {
      table_.multiplied.push_back({source + s, *multiplier, new_slots()});
    }
  }
  return {k, sums_read_};
}

template <class Law>
Coefficient CoefficientCompiler::add_law(const Law& law) {
  const bool has_third_body = reaction_->collider || Law::pressure != PressureDependence::none;
  const bool is_multiplied = has_third_body && Law::pressure == PressureDependence::none;
  const Index third_body = has_third_body ? add_sum(reaction_->collider.value_or(Collider())) : 0;
  auto rate = law.bind(*this);
  if constexpr (std::is_same_v<decltype(rate), Coefficient>) {
    if (!has_third_body) return rate;
  }
  const Index slot = new_slots(std::max<std::size_t>(sums_read_.size(), 1));
  std::get<std::vector<BoundLaw<Law>>>(table_.laws)
      .push_back({std::move(rate), slot, third_body, is_multiplied, sums_read_});
  return {1, slot};
}

// The total stands for the species of the usual efficiency, which keeps the Jacobian sparse.
Index CoefficientCompiler::add_sum(const Collider& collider) {
  const double usual = collider.default_efficiency;
  std::vector<Term> unusual = collider.efficiencies;
  std::erase_if(unusual, [&](const Term& term) { return term.value == usual; });
  std::sort(unusual.begin(), unusual.end());
  const auto [found, is_new] = sums_.try_emplace({usual, unusual}, to_index(table_.sums.size()));
  if (is_new) {
    SparseRow& row = table_.sums.emplace_back();
    if (usual != 0) row.push_back({total_, usual});
    for (const Term& term : unusual) row.push_back({to_index(term.species), term.value - usual});
  }
  if (std::ranges::count(sums_read_, found->second) == 0) sums_read_.push_back(found->second);
  return found->second;
}

Coefficient CoefficientCompiler::arrhenius(const Arrhenius& term) {
  const auto [a, b, activation_K] = term;
  if (b == 0 && activation_K == 0) return {a, 0};
  constexpr double vanishing_K = 1e9;  // files switch a term off with such as 1e100
  if (a == 0 || activation_K > vanishing_K) return {};
  // The first term's A goes into the exponent, where it costs nothing. Only terms of like size
  // share it, so that it is in the range of float where they are.
  constexpr int alike_bits = 32;
  const double own = std::abs(a);
  const auto [found, is_new] = exponentials_.try_emplace(
      {b, activation_K, std::ilogb(a) / alike_bits}, Coefficient{own, table_.slot_count});
  if (is_new) table_.exponentials.push_back({std::log2(own), b, activation_K, new_slots()});
  return {a / found->second.scale, found->second.slot};
}

Coefficient CoefficientCompiler::decay(double weight, double scale_K) {
  // Files switch a term off or to a constant with scales such as 1e-30 and 1e30.
  constexpr double vanishing_K = 1e-3;
  constexpr double constant_K = 1e21;
  if (weight == 0 || (scale_K >= 0 && scale_K < vanishing_K)) return {};
  if (std::abs(scale_K) > constant_K) return {weight, 0};
  const auto [found, is_new] = decays_.try_emplace(scale_K, table_.slot_count);
  if (is_new) table_.decays.push_back({-std::numbers::log2e / scale_K, new_slots()});
  return {weight, found->second};
}

Coefficient CoefficientCompiler::formula(std::size_t node) {
  table_.formulas.push_back({to_index(node), new_slots(), scale_});
  return {1 / scale_, table_.formulas.back().slot};
}

Coefficient CoefficientCompiler::reaction_enthalpy_K() {
  SparseRow change;
  for (const auto& [species, count] : reaction_->reactants)
    change.push_back({to_index(species), -count});
  for (const auto& [species, count] : reaction_->products)
    change.push_back({to_index(species), count});
  table_.enthalpies.push_back({change, new_slots()});
  return {1, table_.enthalpies.back().slot};
}

ConcentrationSum CoefficientCompiler::concentration(std::size_t species) {
  return {add_sum({0, {{species, 1}}})};
}

Index CoefficientCompiler::new_slots(std::size_t count) {
  return std::exchange(table_.slot_count, to_index(table_.slot_count + count));
}

CoefficientTable CoefficientCompiler::finish() && {
  table_.sum_map = make_sparse_map(table_.sums);
  return std::move(table_);
}

}  // namespace kindling
