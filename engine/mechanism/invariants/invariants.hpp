// The linear combinations of species that no reaction changes.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "mechanism/mechanism_data.hpp"

namespace kindling {

struct Invariant {
  std::string name;         // an element's symbol, or else a number such as "#2"
  std::vector<Term> terms;  // ascending by species, without fixed ones
};

// One for each element, whether or not the reactions conserve it exactly.
std::vector<Invariant> element_sums(const MechanismData& mechanism);

// A basis of the left null space of the stoichiometric matrix, in exact arithmetic: the elements
// that are conserved, then whatever else is. One that needs weights beyond 2^30 is left out.
std::vector<Invariant> find_invariants(const MechanismData& mechanism);

// "C: CO + CO2 + 2 C2H2"
std::string describe(const Invariant& invariant, const MechanismData& mechanism);

// How many of these species, from the first on, the invariants can determine together.
std::size_t count_determined(const std::vector<Invariant>& invariants,
                             const std::vector<std::size_t>& species);

}  // namespace kindling
