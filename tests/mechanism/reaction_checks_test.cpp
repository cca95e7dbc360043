// Orders, balance and duplicates, on reactions built in memory.
#include <doctest/doctest.h>

#include "mechanism/duplicates.hpp"
#include "mechanism/periodic_table.hpp"
#include "mechanism/reaction_terms.hpp"

namespace kindling {
namespace {

enum : std::size_t { atom, dimer, argon, water };

Reaction recombination(std::optional<Collider> collider = {}, RateLaw rate = Arrhenius{}) {
  return {{{atom, 2}}, {{dimer, 1}}, std::move(rate), std::move(collider)};
}

bool repeats(const Reaction& first, const Reaction& second) {
  return !find_unmarked_repeats({first, second}).empty();
}

TEST_CASE("an order counts a third body, but not the collider of a falloff") {
  Reaction reaction = recombination(Collider{});
  CHECK(forward_order(reaction) == 3);
  CHECK(reverse_order(reaction) == 2);
  reaction.forward_orders = {{atom, 0.5}, {water, 0.25}};
  CHECK(forward_order(reaction) == 1.75);
  CHECK(Falloff().low_order(forward_order(recombination(Collider{}, Falloff{}))) == 3);
  CHECK(Falloff{.chemically_activated = true}.high_order(2) == 1);
}

TEST_CASE("balance forgives rounded yields and nothing more") {
  const MechanismData mechanism{.elements = {{"Ar"}, {"H"}},
                                .species = {{"H", {0, 1}}, {"H2", {0, 2}}}};
  Reaction reaction = recombination();
  reaction.products[0].value = 0.9999;
  CHECK_FALSE(find_imbalance(mechanism, reaction));
  reaction.products[0].value = 0.999;
  CHECK(find_imbalance(mechanism, reaction).value().element == 1);
}

TEST_CASE("a repeat has the same form, proportions and direction") {
  const Reaction forward = recombination();
  Reaction backward{forward.products, forward.reactants};
  CHECK(repeats(forward, {{{atom, 0.6}}, {{dimer, 0.3}}}));
  CHECK_FALSE(repeats(forward, backward));
  backward.reversible = true;
  CHECK(repeats(forward, backward));
  CHECK_FALSE(repeats(forward, recombination({}, Plog{})));
  CHECK_FALSE(repeats(forward, recombination(Collider{})));
  CHECK_FALSE(repeats(recombination(Collider{}), recombination(Collider{}, Falloff{})));
}

TEST_CASE("a repeat has a collider in common") {
  const Reaction with_argon{{{atom, 2}, {argon, 1}}, {{dimer, 1}, {argon, 1}}};
  CHECK(explicit_collider(with_argon) == argon);
  CHECK(find_unmarked_repeats({recombination(Collider{}), with_argon}).at(0).named_collider ==
        argon);
  CHECK_FALSE(find_unmarked_repeats({with_argon, with_argon}).at(0).named_collider);
  CHECK_FALSE(repeats(recombination(Collider{1, {{argon, 0}}}), with_argon));
  CHECK_FALSE(repeats(recombination(Collider{0, {{water, 1}}}), with_argon));
}

TEST_CASE("both reactions of a pair need the mark") {
  Reaction marked = recombination();
  marked.duplicate = true;
  CHECK_FALSE(repeats(marked, marked));
  CHECK(repeats(marked, recombination()));
  CHECK(find_lone_marks({marked, marked}).empty());
  CHECK(find_lone_marks({recombination(), marked}) == std::vector<std::size_t>{1});
}

TEST_CASE("atomic weights") {
  CHECK(standard_atomic_weight("Ar") == 39.95);
  CHECK(standard_atomic_weight("U") == 238.02891);
  CHECK_FALSE(standard_atomic_weight("Tc"));
}

}  // namespace
}  // namespace kindling
