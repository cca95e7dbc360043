// A rising pressure adds enthalpy at the rate (dP/dt) / rho.
#pragma once

#include "reactor/terms/term.hpp"

namespace kindling {

struct Compression : ReactorTerm {
  static constexpr std::array inputs{Input::pressure_Pa};
  static constexpr bool is_even = true;

  static bool has_closed_form(const ReactorKind& kind) { return kind.density == Density::given; }
  static bool acts_on(const CellProblem& cell) { return cell.inputs[Input::pressure_Pa].varies(); }

  static void supply(const CellProblem& cell, double time_s, Supply& supplied) {
    const Signal& pressure = cell.inputs[Input::pressure_Pa];
    supplied.energy_J_kg += has_closed_form(supplied.reactor)
                                ? time_s * pressure.slope / cell.initial(Input::density_kg_m3)
                                : no_closed_form;
  }

  template <class Real>
  static void add(const Mixture<Real>& mixture, Balance<Real>& balance) {
    balance.power_W_kg += mixture.input_slopes[Input::pressure_Pa] / mixture.density;
  }

  template <class Real>
  static void differentiate(const Mixture<Real>& mixture, Slopes<Real>& slopes) {
    slopes.by_density -= mixture.input_slopes[Input::pressure_Pa] / square(mixture.density);
  }
};

}  // namespace kindling
