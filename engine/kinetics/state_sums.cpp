#include "kinetics/state_sums.hpp"

#include <kindling/error.hpp>

#include <set>

#include "mechanism/formula_inputs.hpp"

namespace kindling {
namespace {

constexpr std::size_t most_dependencies = 10'000'000;

// For each node, those of the `needed` nodes that read it.
std::vector<std::vector<Index>> find_readers(const Formulas& formulas,
                                             const std::vector<bool>& needed) {
  std::vector<std::vector<Index>> readers(formulas.nodes.size());
  for (Index k = 0; k < readers.size(); ++k) {
    if (!needed[k]) continue;
    for (const std::size_t input : inputs_of(formulas, k)) readers[input].push_back(k);
  }
  return readers;
}

// A reader stands after what it reads, so the set grows only ahead of the loop.
std::vector<Index> dependents(Index node, const std::vector<std::vector<Index>>& readers) {
  std::set<Index> found{node};
  for (const Index k : found) found.insert(readers[k].begin(), readers[k].end());
  return {found.begin(), found.end()};
}

}  // namespace

std::vector<StateSum> find_state_sums(const MechanismData& mechanism) {
  const Formulas& formulas = mechanism.formulas;
  const std::vector<bool> needed = needed_nodes(formulas, rate_nodes(mechanism), {});
  const std::vector<std::vector<Index>> readers = find_readers(formulas, needed);
  std::vector<StateSum> sums;
  std::size_t dependencies = 0;
  for (Index k = 0; k < formulas.nodes.size(); ++k) {
    if (!needed[k] || formulas.nodes[k].operation != Operation::concentration_sum) continue;
    SparseRow members;
    for (const auto& [species, weight] : formulas.concentration_sums[formulas.nodes[k].first]) {
      if (!mechanism.species[species].fixed) members.push_back({to_index(species), weight});
    }
    if (members.empty()) continue;
    sums.push_back({members, dependents(k, readers)});
    dependencies += sums.back().nodes.size();
    if (dependencies > most_dependencies) {
      throw Error("the rates depend on the concentrations in more than 10,000,000 places");
    }
  }
  return sums;
}

}  // namespace kindling
