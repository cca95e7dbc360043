// The list of the terms that a reactor may have beside its chemistry.
#pragma once

#include <tuple>

#include "reactor/terms/compression.hpp"
#include "reactor/terms/sources.hpp"

namespace kindling {

using Terms = std::tuple<Sources, Compression>;

// Calls visit(term, its place in the list).
template <class Visit>
void for_each_term(Visit visit) {
  std::size_t place = 0;
  std::apply([&](auto... terms) { (visit(terms, place++), ...); }, Terms());
}

inline bool has_terms(const CellProblem& cell) {
  return std::apply([&](auto... terms) { return (terms.acts_on(cell) || ...); }, Terms());
}

// `supplied` has an amount for each species.
inline void find_supply(const CellProblem& cell, double time_s, Supply& supplied) {
  std::ranges::fill(supplied.amounts, 0.0);
  supplied.energy_J_kg = supplied.energy_J_m3 = 0;
  for_each_term([&](auto term, std::size_t) { term.supply(cell, time_s, supplied); });
}

}  // namespace kindling
