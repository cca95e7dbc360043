#include "reactor/constraint_plan.hpp"

#include <fmt/format.h>
#include <kindling/error.hpp>

#include <algorithm>
#include <numeric>
#include <set>
#include <string>

#include "mechanism/invariants/invariants.hpp"

namespace kindling {
namespace {

void require_determined(const MechanismData& mechanism, const std::vector<Invariant>& invariants,
                        const std::vector<std::size_t>& replaced) {
  const std::size_t determined = count_determined(invariants, replaced);
  if (determined == replaced.size()) return;
  const std::size_t species = replaced[determined];
  std::string reason = "it is part of no conserved quantity";
  if (count_determined(invariants, {species}) == 1) {
    reason = "the conserved quantities that hold it are used up by ";
    for (std::size_t k = 0; k < determined; ++k) {
      reason += (k == 0 ? "" : ", ") + mechanism.species[replaced[k]].name;
    }
  }
  throw Error(fmt::format("no conservation constraint can determine {}: {}",
                          mechanism.species[species].name, reason));
}

Index place_of(std::size_t species, const std::vector<Index>& members) {
  return to_index(std::lower_bound(members.begin(), members.end(), species) - members.begin());
}

}  // namespace

ConstraintPlan plan_constraints(const MechanismData& mechanism,
                                const std::vector<std::size_t>& replaced) {
  std::vector<Invariant> invariants = find_invariants(mechanism);
  require_determined(mechanism, invariants, replaced);
  ConstraintPlan plan{.automatic = replaced.empty()};
  if (plan.automatic) {  // an inert species is constant as it is
    std::erase_if(invariants, [](const Invariant& sum) { return sum.terms.size() == 1; });
  }
  plan.rows = plan.automatic ? invariants.size() : replaced.size();

  std::set<Index> members;
  for (const Invariant& invariant : invariants) {
    SparseRow& row = plan.invariants.emplace_back();
    for (const Term& term : invariant.terms) {
      row.push_back({to_index(term.species), term.value});
      members.insert(to_index(term.species));
    }
  }
  plan.sums = make_sparse_map(plan.invariants);
  plan.members.assign(members.begin(), members.end());
  plan.weights.resize(invariants.size() * members.size());
  for (std::size_t e = 0; e < invariants.size(); ++e) {
    for (const auto& [species, weight] : plan.invariants[e]) {
      plan.weights[e * members.size() + place_of(species, plan.members)] = weight;
    }
  }
  for (const std::size_t species : replaced) {
    plan.candidates.push_back(place_of(species, plan.members));
  }
  if (plan.automatic) {
    plan.candidates.resize(members.size());
    std::iota(plan.candidates.begin(), plan.candidates.end(), Index{0});
  }
  return plan;
}

}  // namespace kindling
