// An optically thin, grey gas radiates 4 sigma a (T^4 - T_wall^4) per volume, where a is its
// Planck-mean absorption coefficient.
#pragma once

#include "reactor/terms/term.hpp"

namespace kindling {

struct Radiation : ReactorTerm {
  static constexpr std::array inputs{Input::absorption_per_m};

  static bool acts_on(const CellProblem& cell) {
    return !cell.inputs[Input::absorption_per_m].is_zero();
  }

  template <class Real>
  static void add(const Mixture<Real>& mixture, Balance<Real>& balance) {
    balance.power_W_kg -= loss_W_kg(mixture);
  }

  template <class Real>
  static void differentiate(const Mixture<Real>& mixture, Slopes<Real>& slopes) {
    const Real T = mixture.temperature_K;
    slopes.by_temperature -= 4.0 * emission_W_kg_K4(mixture) * T * T * T;
    slopes.by_density += loss_W_kg(mixture) / mixture.density;
  }

 private:
  static constexpr double stefan_boltzmann_W_m2_K4 = 5.670374419e-8;

  template <class Real>
  static Real emission_W_kg_K4(const Mixture<Real>& mixture) {
    return 4 * stefan_boltzmann_W_m2_K4 * mixture.inputs[Input::absorption_per_m] / mixture.density;
  }

  // In factors, so that it keeps its digits near the wall's temperature.
  template <class Real>
  static Real loss_W_kg(const Mixture<Real>& mixture) {
    const Real T = mixture.temperature_K;
    const Real wall = mixture.inputs[Input::wall_temperature_K];
    return emission_W_kg_K4(mixture) * (T - wall) * (T + wall) * (T * T + wall * wall);
  }
};

}  // namespace kindling
