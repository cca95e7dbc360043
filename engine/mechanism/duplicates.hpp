// Finds the reactions of a gas mechanism that repeat one another.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "mechanism/reaction.hpp"

namespace kindling {

// Two reactions with the same form of rate, proportional coefficients, a direction in common and a
// collider in common. These are Cantera's rules, so that a file means the same to both programs.
struct Repeat {
  std::size_t earlier = 0;
  std::size_t later = 0;
  // Set where one of the two names this collider and the other covers it with M.
  std::optional<std::size_t> named_collider;
};

// At most one for each reaction. Pairs in which both are marked as duplicates are left out.
std::vector<Repeat> find_unmarked_repeats(const std::vector<Reaction>& reactions);

// The reactions marked as duplicates although no other marked one has the same species.
std::vector<std::size_t> find_lone_marks(const std::vector<Reaction>& reactions);

// The species that only lends its collisions to a reaction without M, as AR does in
// H + O2 + AR <=> HO2 + AR.
std::optional<std::size_t> explicit_collider(const Reaction& reaction);

}  // namespace kindling
