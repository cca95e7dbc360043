// What the host's transport adds to the species and the energy during the step.
#pragma once

#include <algorithm>

#include "reactor/terms/term.hpp"

namespace kindling {

struct Sources : ReactorTerm {
  static constexpr std::array inputs{Input::species_source, Input::energy_source_W_kg};
  static constexpr bool is_even = true;
  static constexpr bool moves_species = true;

  static bool has_closed_form(const ReactorKind& /*reactor*/) { return true; }
  static bool acts_on(const CellProblem& cell) {
    return !cell.inputs[Input::energy_source_W_kg].is_zero() ||
           !std::ranges::all_of(cell.inputs.all(Input::species_source), &Signal::is_zero);
  }

  static void supply(const CellProblem& cell, double time_s, Supply& supplied) {
    const std::span<const Signal> sources = cell.inputs.all(Input::species_source);
    for (std::size_t i = 0; i < sources.size(); ++i) {
      supplied.amounts[i] += sources[i].integral(time_s);
      supplied.deficits[i] += time_s * std::min(sources[i].lower_bound(time_s), 0.0);
    }
    supplied.energy_J_kg += cell.inputs[Input::energy_source_W_kg].integral(time_s);
  }

  template <class Real>
  static void add(const Mixture<Real>& mixture, Balance<Real>& balance) {
    const std::span<const Real> sources = mixture.inputs.all(Input::species_source);
    for (std::size_t i = 0; i < sources.size(); ++i) balance.rates[i] += sources[i];
    balance.power_W_kg += mixture.inputs[Input::energy_source_W_kg];
  }

  template <class Real>
  static void differentiate(const Mixture<Real>& /*mixture*/, Slopes<Real>& /*slopes*/) {}
};

}  // namespace kindling
