// A volume that grows does the work P dv/dt, which is R T N (dV/dt) / V.
#pragma once

#include "reactor/terms/term.hpp"

namespace kindling {

struct Piston : ReactorTerm {
  static constexpr std::array inputs{Input::volume};

  static bool acts_on(const CellProblem& cell) { return cell.inputs[Input::volume].varies(); }

  template <class Real>
  static void add(const Mixture<Real>& mixture, Balance<Real>& balance) {
    balance.power_W_kg -= work(mixture) * mixture.temperature_K * mixture.total;
  }

  template <class Real>
  static void differentiate(const Mixture<Real>& mixture, Slopes<Real>& slopes) {
    slopes.by_temperature -= work(mixture) * mixture.total;
    slopes.by_total -= work(mixture) * mixture.temperature_K;
  }

 private:
  template <class Real>
  static Real work(const Mixture<Real>& mixture) {
    return gas_constant_J_kmol_K * mixture.input_slopes[Input::volume] /
           mixture.inputs[Input::volume];
  }
};

}  // namespace kindling
