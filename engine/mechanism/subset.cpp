#include "mechanism/subset.hpp"

#include <algorithm>

namespace kindling {
namespace {

void drop_unused_elements(MechanismData& mechanism) {
  for (auto e = std::ssize(mechanism.elements); e-- > 0;) {
    const auto has_it = [&](const Species& species) { return species.atoms[e] != 0; };
    if (std::ranges::any_of(mechanism.species, has_it)) continue;
    mechanism.elements.erase(mechanism.elements.begin() + e);
    for (Species& species : mechanism.species) species.atoms.erase(species.atoms.begin() + e);
  }
}

// Returns false if the reaction has lost its only collider.
bool renumber(Reaction& reaction, const SpeciesSet& kept, const std::vector<std::size_t>& places) {
  const auto prune = [&](auto& list) {
    std::erase_if(list, [&](const auto& item) { return !kept[item.species]; });
    for (auto& item : list) item.species = places[item.species];
  };
  for (auto* terms : {&reaction.reactants, &reaction.products, &reaction.forward_orders,
                      &reaction.reverse_orders})
    prune(*terms);
  std::visit(
      [&](auto& law) {
        if constexpr (requires { law.partners(); }) prune(law.partners());
      },
      reaction.rate);
  if (!reaction.collider) return true;
  prune(reaction.collider->efficiencies);
  return reaction.collider->default_efficiency != 0 || !reaction.collider->efficiencies.empty();
}

}  // namespace

std::vector<std::size_t> participants(const Reaction& reaction) {
  std::vector<std::size_t> species;
  for (const auto* terms : {&reaction.reactants, &reaction.products, &reaction.forward_orders,
                            &reaction.reverse_orders}) {
    for (const Term& term : *terms) {
      if (std::ranges::count(species, term.species) == 0) species.push_back(term.species);
    }
  }
  return species;
}

MechanismData subset(const MechanismData& mechanism, const SpeciesSet& kept) {
  MechanismData part{.description = mechanism.description,
                     .elements = mechanism.elements,
                     .transport_model = mechanism.transport_model};
  std::vector<std::size_t> places(kept.size());
  for (std::size_t i = 0; i < kept.size(); ++i) {
    places[i] = part.species.size();
    if (kept[i]) part.species.push_back(mechanism.species[i]);
  }
  drop_unused_elements(part);
  for (const Reaction& reaction : mechanism.reactions) {
    if (!std::ranges::all_of(participants(reaction), [&](std::size_t i) { return kept[i]; }))
      continue;
    if (Reaction copy = reaction; renumber(copy, kept, places))
      part.reactions.push_back(std::move(copy));
  }
  return part;
}

}  // namespace kindling
