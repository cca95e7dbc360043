// What the host's transport adds to the species and the energy during the step.
#pragma once

#include <algorithm>

#include "reactor/terms/term.hpp"

namespace kindling {

struct Sources {
  static bool acts_on(const CellProblem& cell) {
    const auto is_given = [](const Signal& source) { return source.value != 0; };
    return is_given(cell.inputs[Input::energy_source_W_kg]) ||
           std::ranges::any_of(cell.inputs.all(Input::species_source), is_given);
  }

  static void supply(const CellProblem& cell, double time_s, Supply& supplied) {
    const std::span<const Signal> sources = cell.inputs.all(Input::species_source);
    for (std::size_t i = 0; i < sources.size(); ++i)
      supplied.amounts[i] += time_s * sources[i].value;
    supplied.energy_J_kg += time_s * cell.initial(Input::energy_source_W_kg);
  }

  template <class Real>
  static void add(const Mixture<Real>& mixture, Balance<Real>& balance) {
    const std::span<const Real> sources = mixture.inputs.all(Input::species_source);
    for (std::size_t i = 0; i < sources.size(); ++i) balance.rates[i] += sources[i];
    balance.power_W_kg += mixture.inputs[Input::energy_source_W_kg];
  }

  template <class Real>
  static void differentiate(const Mixture<Real>& /*mixture*/, PowerSlopes<Real>& /*slopes*/) {}
};

}  // namespace kindling
