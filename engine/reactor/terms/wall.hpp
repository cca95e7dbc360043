// A wall takes heat in proportion to the volume and to the difference in temperature.
#pragma once

#include "reactor/terms/term.hpp"

namespace kindling {

struct Wall : ReactorTerm {
  static constexpr std::array inputs{Input::heat_loss_W_m3_K};

  static bool acts_on(const CellProblem& cell) {
    return !cell.inputs[Input::heat_loss_W_m3_K].is_zero();
  }

  template <class Real>
  static void add(const Mixture<Real>& mixture, Balance<Real>& balance) {
    balance.power_W_kg -= loss_W_kg(mixture);
  }

  template <class Real>
  static void differentiate(const Mixture<Real>& mixture, Slopes<Real>& slopes) {
    slopes.by_temperature -= mixture.inputs[Input::heat_loss_W_m3_K] / mixture.density;
    slopes.by_density += loss_W_kg(mixture) / mixture.density;
  }

 private:
  template <class Real>
  static Real loss_W_kg(const Mixture<Real>& mixture) {
    const Real excess_K = mixture.temperature_K - mixture.inputs[Input::wall_temperature_K];
    return mixture.inputs[Input::heat_loss_W_m3_K] * excess_K / mixture.density;
  }
};

}  // namespace kindling
