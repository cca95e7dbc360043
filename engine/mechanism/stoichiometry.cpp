#include "mechanism/stoichiometry.hpp"

#include <map>

namespace kindling {

std::vector<Term> net_change(const Reaction& reaction, const MechanismData& mechanism) {
  std::map<std::size_t, double> sums;
  for (const Term& term : reaction.products) sums[term.species] += term.value;
  for (const Term& term : reaction.reactants) sums[term.species] -= term.value;
  std::vector<Term> change;
  for (const auto& [species, sum] : sums) {
    if (sum != 0 && !mechanism.species[species].fixed) change.push_back({species, sum});
  }
  return change;
}

}  // namespace kindling
