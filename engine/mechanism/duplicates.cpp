#include "mechanism/duplicates.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "mechanism/reaction_terms.hpp"

namespace kindling {
namespace {

// A reaction with its explicit collider moved out of its sides.
struct Skeleton {
  std::vector<Term> reactants;
  std::vector<Term> products;
  std::optional<Collider> collider;
};

Skeleton skeleton_of(const Reaction& reaction) {
  Skeleton skeleton{reaction.reactants, reaction.products, reaction.collider};
  if (const auto species = explicit_collider(reaction)) {
    add_to_term(skeleton.reactants, {*species, -1});
    add_to_term(skeleton.products, {*species, -1});
    skeleton.collider = Collider{0, {{*species, 1}}};
  }
  return skeleton;
}

std::optional<std::size_t> only_species(const Collider& collider) {
  if (collider.default_efficiency != 0 || collider.efficiencies.size() != 1) return std::nullopt;
  return collider.efficiencies.front().species;
}

bool overlap(const Collider& a, const Collider& b) {
  const auto lists_one_of = [](const Collider& listing, const Collider& other) {
    return std::any_of(listing.efficiencies.begin(), listing.efficiencies.end(), [&](Term term) {
      const auto efficiency = find_term(other.efficiencies, term.species);
      return term.value != 0 && efficiency.value_or(other.default_efficiency) != 0;
    });
  };
  return a.default_efficiency * b.default_efficiency != 0 || lists_one_of(a, b) ||
         lists_one_of(b, a);
}

// Equal for the same reaction in either direction and at any multiple.
struct Signature {
  std::vector<double> numbers;
  bool flipped = false;
};

Signature signature_of(const RateLaw& rate, Skeleton skeleton) {
  std::sort(skeleton.reactants.begin(), skeleton.reactants.end());
  std::sort(skeleton.products.begin(), skeleton.products.end());
  Signature signature{.flipped = skeleton.products < skeleton.reactants};
  if (signature.flipped) std::swap(skeleton.reactants, skeleton.products);

  const auto add = [&](auto number) { signature.numbers.push_back(static_cast<double>(number)); };
  add(rate.index());
  add(skeleton.collider.has_value());
  if (const auto* falloff = std::get_if<Falloff>(&rate)) {
    add(falloff->broadening.index());
    add(falloff->chemically_activated);
  }
  add(skeleton.reactants.size());
  double unit = 0;
  for (const auto* side : {&skeleton.reactants, &skeleton.products}) {
    for (const Term& term : *side) {
      if (unit == 0) unit = term.value;
      add(term.species);
      add(std::round(1e9 * term.value / unit));  // so that 0.3 : 0.1 is 3 : 1
    }
  }
  return signature;
}

struct Candidate {
  std::size_t index = 0;
  bool flipped = false;
  bool reversible = false;
  std::optional<Collider> collider;
};

std::optional<Repeat> find_repeat(const std::vector<Candidate>& earlier, const Candidate& later) {
  std::optional<Repeat> partial;
  for (const Candidate& other : earlier) {
    if (other.flipped != later.flipped && !other.reversible && !later.reversible) continue;
    if (!later.collider) return Repeat{other.index, later.index};
    if (!overlap(*other.collider, *later.collider)) continue;
    const auto named_earlier = only_species(*other.collider);
    const auto named_later = only_species(*later.collider);
    if (named_earlier.has_value() == named_later.has_value()) {
      return Repeat{other.index, later.index};
    }
    partial = Repeat{other.index, later.index, named_earlier ? named_earlier : named_later};
  }
  return partial;
}

}  // namespace

std::optional<std::size_t> explicit_collider(const Reaction& reaction) {
  if (reaction.collider) return std::nullopt;
  std::optional<std::size_t> collider;
  for (const Term& reactant : reaction.reactants) {
    const auto returned = find_term(reaction.products, reactant.species);
    if (!returned) continue;
    if (collider || (reactant.value > 1 && *returned > 1)) return std::nullopt;
    collider = reactant.species;
  }
  bool has_three_bodies = false;
  for (const auto* side : {&reaction.reactants, &reaction.products}) {
    double bodies = 0;
    for (const Term& term : *side) {
      if (term.value != std::trunc(term.value)) return std::nullopt;
      bodies += term.value;
    }
    has_three_bodies = has_three_bodies || bodies == 3;
  }
  return has_three_bodies ? collider : std::nullopt;
}

std::vector<Repeat> find_unmarked_repeats(const std::vector<Reaction>& reactions) {
  struct Group {
    std::vector<Candidate> all;
    std::vector<Candidate> unmarked;
  };
  std::map<std::vector<double>, Group> groups;
  std::vector<Repeat> repeats;
  for (std::size_t i = 0; i < reactions.size(); ++i) {
    const Reaction& reaction = reactions[i];
    const Skeleton skeleton = skeleton_of(reaction);
    const Signature signature = signature_of(reaction.rate, skeleton);
    const Candidate candidate{i, signature.flipped, reaction.reversible, skeleton.collider};
    Group& group = groups[signature.numbers];
    if (auto repeat = find_repeat(reaction.duplicate ? group.unmarked : group.all, candidate)) {
      repeats.push_back(*repeat);
    }
    group.all.push_back(candidate);
    if (!reaction.duplicate) group.unmarked.push_back(candidate);
  }
  return repeats;
}

std::vector<std::size_t> find_lone_marks(const std::vector<Reaction>& reactions) {
  std::map<std::vector<std::size_t>, std::vector<std::size_t>> marked_by_species;
  for (std::size_t i = 0; i < reactions.size(); ++i) {
    if (!reactions[i].duplicate) continue;
    const Skeleton skeleton = skeleton_of(reactions[i]);
    std::vector<std::size_t> species;
    for (const Term& term : skeleton.reactants) species.push_back(term.species);
    for (const Term& term : skeleton.products) species.push_back(term.species);
    std::sort(species.begin(), species.end());
    marked_by_species[species].push_back(i);
  }
  std::vector<std::size_t> lone;
  for (const auto& [species, marked] : marked_by_species) {
    if (marked.size() == 1) lone.push_back(marked.front());
  }
  std::sort(lone.begin(), lone.end());
  return lone;
}

}  // namespace kindling
