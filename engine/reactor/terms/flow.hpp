// A stirred cell's mass is replaced by its inflow: dn/dt = (n_in - n) / tau, and the power is
// (h_in - h) / tau.
#pragma once

#include <cmath>

#include "reactor/terms/term.hpp"

namespace kindling {

struct Flow : ReactorTerm {
  static constexpr std::array inputs{Input::residence_time_s};
  static constexpr bool moves_species = true;

  static bool acts_on(const CellProblem& cell) {
    return std::isfinite(cell.initial(Input::residence_time_s));
  }

  // An inflow that is the cell's first state has its invariants and its enthalpy. Then the flow
  // changes neither, unless there is a supply for it to wash out.
  static void supply(const CellProblem& cell, double /*time_s*/, Supply& supplied) {
    const std::span<const Signal> background = cell.inputs.all(Input::background);
    for (std::size_t i = 0; i < supplied.amounts.size(); ++i) {
      const bool is_own = background.empty() || std::isnan(background[i].value);
      if (!is_own || cell.has_moved_on || supplied.amounts[i] != 0)
        supplied.amounts[i] = no_closed_form;
    }
    if (!background.empty() || cell.has_moved_on || supplied.reactor.energy != Energy::enthalpy ||
        supplied.energy_J_kg != 0)
      supplied.energy_J_kg = no_closed_form;
  }

  template <class Real>
  static void add(const Mixture<Real>& mixture, Balance<Real>& balance) {
    const Real rate = 1.0 / mixture.inputs[Input::residence_time_s];
    const std::span<const Real> own = mixture.inputs.all(Input::inflow);
    const std::span<const Real> background = mixture.inputs.all(Input::background);
    for (std::size_t i = 0; i < own.size(); ++i) {
      const Real inflow = select(isnan(background[i]), own[i], background[i]);
      balance.rates[i] += rate * (inflow - mixture.amounts[i]);
    }
    const Real enthalpy =
        gas_constant_J_kmol_K * mixture.temperature_K * dot(mixture.enthalpies, mixture.amounts);
    balance.power_W_kg += rate * (mixture.inputs[Input::inflow_enthalpy_J_kg] - enthalpy);
  }

  template <class Real>
  static void differentiate(const Mixture<Real>& mixture, Slopes<Real>& slopes) {
    const Real rate = 1.0 / mixture.inputs[Input::residence_time_s];
    for (Real& slope : slopes.own_rates) slope -= rate;
    slopes.by_enthalpy -= rate;
    slopes.by_temperature -=
        rate * gas_constant_J_kmol_K * dot(mixture.heat_capacities, mixture.amounts);
  }
};

}  // namespace kindling
