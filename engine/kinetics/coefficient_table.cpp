#include "kinetics/coefficient_table.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace kindling {

CoefficientCompiler::CoefficientCompiler(std::size_t species_count)
    : total_(to_index(species_count)) {
  table_.colliders.push_back({{total_, 1}});
  colliders_[{1, {}}] = 0;
}

std::optional<Index> CoefficientCompiler::collider_of(const Reaction& reaction) {
  // These depend on P = [M] R T.
  if (std::holds_alternative<Plog>(reaction.rate)) return 0;
  if (std::holds_alternative<Chebyshev>(reaction.rate)) return 0;
  if (!reaction.collider) return std::nullopt;

  const double usual = reaction.collider->default_efficiency;
  std::vector<Term> unusual = reaction.collider->efficiencies;
  std::erase_if(unusual, [&](const Term& term) { return term.value == usual; });
  std::sort(unusual.begin(), unusual.end());
  const auto [found, is_new] =
      colliders_.try_emplace({usual, unusual}, to_index(table_.colliders.size()));
  if (is_new) {
    SparseRow& row = table_.colliders.emplace_back();
    if (usual != 0) row.push_back({total_, usual});
    for (const Term& term : unusual) row.push_back({to_index(term.species), term.value - usual});
  }
  return found->second;
}

Coefficient CoefficientCompiler::add(const RateLaw& law, std::optional<Index> collider) {
  if (const auto* arrhenius = std::get_if<Arrhenius>(&law)) {
    const Coefficient plain = add_plain(*arrhenius);
    if (!collider) return plain;
    table_.third_bodies.push_back({plain.slot, *collider, new_slot()});
    return {plain.scale, table_.third_bodies.back().slot};
  }
  if (const auto* falloff = std::get_if<Falloff>(&law)) {
    return add_falloff(*falloff, collider.value_or(0));
  }
  if (const auto* plog = std::get_if<Plog>(&law)) return add_plog(*plog);
  const Index slot = new_slot();
  if (const auto* chebyshev = std::get_if<Chebyshev>(&law)) {
    table_.chebyshevs.push_back({*chebyshev, slot});
  } else {
    table_.formulas.push_back({to_index(std::get<Formula>(law).node), slot});
  }
  return {1, slot};
}

Coefficient CoefficientCompiler::multiply(const Coefficient& coefficient, Index multiplier) {
  table_.multiplied.push_back({coefficient.slot, multiplier, new_slot()});
  return {coefficient.scale, table_.multiplied.back().slot};
}

Coefficient CoefficientCompiler::add_plain(const Arrhenius& law) {
  const double b = law.temperature_exponent;
  const double activation = law.activation_temperature_K * std::numbers::log2e;
  if (b == 0 && activation == 0) return {law.pre_exponential_si, 0};
  const auto [found, is_new] = exponentials_.try_emplace({b, activation}, table_.slot_count);
  if (is_new) table_.exponentials.push_back({b, activation, new_slot()});
  return {law.pre_exponential_si, found->second};
}

Coefficient CoefficientCompiler::add_falloff(const Falloff& law, Index collider) {
  CoefficientTable::Blend blend{.low = add_plain(law.low),
                                .high = add_plain(law.high),
                                .chemically_activated = law.chemically_activated,
                                .collider = collider,
                                .reduced_pressure = new_slot(),
                                .slot = new_slot()};
  const auto* sri = std::get_if<Sri>(&law.broadening);
  if (sri != nullptr) blend.factor = add_plain({sri->d, sri->e, 0});
  if (!std::holds_alternative<Lindemann>(law.broadening)) {
    blend.broadening = new_slot();
    table_.broadenings.push_back(
        {sri != nullptr, add_centre(law), blend.reduced_pressure, *blend.broadening});
  }
  table_.blends.push_back(blend);
  return {1, blend.slot};
}

// Adds weight exp(-T / scale_K), whose limit for a scale of zero is nothing.
void CoefficientCompiler::add_decay(CoefficientTable::Centre& centre, double weight,
                                    double scale_K) {
  // Files switch a term off or to a constant with scales such as 1e-30 and 1e30.
  constexpr double vanishing_K = 1e-3;
  constexpr double constant_K = 1e21;
  if (weight == 0 || (scale_K >= 0 && scale_K < vanishing_K)) return;
  if (std::abs(scale_K) > constant_K) {
    centre.constant += weight;
    return;
  }
  const auto [found, is_new] = decays_.try_emplace(scale_K, table_.slot_count);
  if (is_new) table_.decays.push_back({-std::numbers::log2e / scale_K, new_slot()});
  centre.terms.push_back({weight, found->second});
}

Index CoefficientCompiler::add_centre(const Falloff& law) {
  CoefficientTable::Centre centre{.slot = new_slot()};
  if (const auto* troe = std::get_if<Troe>(&law.broadening)) {
    add_decay(centre, 1 - troe->a, troe->t3_K);
    add_decay(centre, troe->a, troe->t1_K);
    const double t2_K = troe->t2_K.value_or(0);  // files write zero for "no such term"
    if (t2_K != 0) centre.terms.push_back(add_plain({1, 0, t2_K}));
  } else if (const auto* tsang = std::get_if<Tsang>(&law.broadening)) {
    centre.constant = tsang->a;
    centre.slope = tsang->b_per_K;
  } else if (const auto* sri = std::get_if<Sri>(&law.broadening)) {
    add_decay(centre, 1, sri->c_K);
    centre.terms.push_back(add_plain({sri->a, 0, sri->b_K}));
  }
  table_.centres.push_back(centre);
  return centre.slot;
}

Coefficient CoefficientCompiler::add_plog(const Plog& law) {
  CoefficientTable::Interpolated plog{.slot = new_slot()};
  for (const Plog::Level& level : law.levels) {
    auto& compiled = plog.levels.emplace_back();
    compiled.log2_pressure = std::log2(level.pressure_Pa);
    for (const Arrhenius& term : level.terms) compiled.terms.push_back(add_plain(term));
  }
  table_.plogs.push_back(plog);
  return {1, plog.slot};
}

CoefficientTable CoefficientCompiler::finish() && {
  table_.collider_map = make_sparse_map(table_.colliders);
  return std::move(table_);
}

}  // namespace kindling
