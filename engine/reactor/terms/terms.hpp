// The list of the terms that a reactor may have beside its chemistry.
#pragma once

#include <tuple>

#include "reactor/terms/compression.hpp"
#include "reactor/terms/deposition.hpp"
#include "reactor/terms/flow.hpp"
#include "reactor/terms/piston.hpp"
#include "reactor/terms/radiation.hpp"
#include "reactor/terms/sources.hpp"
#include "reactor/terms/wall.hpp"

namespace kindling {

// The flow comes last, since it washes out what the others supply.
using Terms = std::tuple<Sources, Compression, Piston, Wall, Radiation, Deposition, Flow>;

// Those that add or take species, in the order of Cells::exchange.
using ExchangeTerms = std::tuple<Sources, Flow, Deposition>;
inline constexpr std::size_t exchange_kinds = std::tuple_size_v<ExchangeTerms>;

// Calls visit(term, its place in the list).
template <class List = Terms, class Visit>
void for_each_term(Visit visit) {
  std::size_t place = 0;
  std::apply([&](auto... terms) { (visit(terms, place++), ...); }, List());
}

// Whether holds(term) for any of them.
template <class Predicate>
bool any_term(Predicate holds) {
  return std::apply([&](auto... terms) { return (holds(terms) || ...); }, Terms());
}

inline bool has_terms(const CellProblem& cell) {
  return any_term([&](auto term) { return term.acts_on(cell); });
}

inline bool has_even_supply(const CellProblem& cell) {
  return cell.series.empty() &&
         !any_term([&](auto term) { return !term.is_even && term.acts_on(cell); });
}

// `supplied` has its arrays at their sizes.
inline void find_supply(const CellProblem& cell, double time_s, Supply& supplied) {
  std::ranges::fill(supplied.amounts, 0.0);
  for (std::size_t i = 0; i < cell.inputs.all(Input::held).size(); ++i) {
    if (cell.holds(i)) supplied.amounts[i] = no_closed_form;
  }
  for (std::size_t i = 0; i < supplied.deficits.size(); ++i)
    supplied.deficits[i] = std::min(cell.y[i], 0.0);
  supplied.energy_J_kg = 0;
  for_each_term([&](auto term, std::size_t) {
    if (term.acts_on(cell)) term.supply(cell, time_s, supplied);
  });
}

}  // namespace kindling
