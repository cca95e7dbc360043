// The ground takes each species out of a box of air at a rate of the first order.
#pragma once

#include <algorithm>

#include "reactor/terms/term.hpp"

namespace kindling {

struct Deposition : ReactorTerm {
  static constexpr std::array inputs{Input::deposition_per_s};
  static constexpr bool moves_species = true;

  static bool acts_on(const CellProblem& cell) {
    return !std::ranges::all_of(cell.inputs.all(Input::deposition_per_s), &Signal::is_zero);
  }

  static void supply(const CellProblem& cell, double /*time_s*/, Supply& supplied) {
    const std::span<const Signal> rates = cell.inputs.all(Input::deposition_per_s);
    for (std::size_t i = 0; i < rates.size(); ++i) {
      if (!rates[i].is_zero()) supplied.amounts[i] = no_closed_form;
    }
  }

  template <class Real>
  static void add(const Mixture<Real>& mixture, Balance<Real>& balance) {
    const std::span<const Real> rates = mixture.inputs.all(Input::deposition_per_s);
    for (std::size_t i = 0; i < rates.size(); ++i)
      balance.rates[i] -= rates[i] * mixture.amounts[i];
  }

  template <class Real>
  static void differentiate(const Mixture<Real>& mixture, Slopes<Real>& slopes) {
    const std::span<const Real> rates = mixture.inputs.all(Input::deposition_per_s);
    for (std::size_t i = 0; i < rates.size(); ++i) slopes.own_rates[i] -= rates[i];
  }
};

}  // namespace kindling
