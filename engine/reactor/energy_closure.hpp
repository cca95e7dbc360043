// Finds dT/dt from the balance of enthalpy, with q the terms' power:
//
//   dT/dt + cooling . dn/dt = heating,   cooling = h / (cp . n),   heating = q / (cp . n).
//
// The balance of internal energy has u and cv in place of h and cp. Newton's method takes it in
// this form, with the slopes of the species and not their rates. The solution is the same, but an
// old Jacobian's enthalpies then multiply nothing stiff, where they would make or destroy energy.
#pragma once

#include "kinetics/lane_kinetics.hpp"
#include "reactor/reactor_model.hpp"

namespace kindling::KINDLING_ISA {

class EnergyClosure {
 public:
  EnergyClosure(const ReactorModel& model, const LaneKinetics& kinetics)
      : kinetics_(kinetics),
        work_(model.kind.energy == Energy::internal ? 1 : 0),
        cooling_(zeros(model.species_count())) {}

  // Returns dT/dt.
  Real evaluate(const Mixture<Real>& mixture, const Balance<Real>& balance);
  // The derivatives of dT/dt by each species, by T and by the total, at fixed dn/dt. `warming` and
  // `slopes` are dT/dt and dn/dt.
  void differentiate(const Mixture<Real>& mixture, Real warming, ConstSpan slopes,
                     const Slopes<Real>& power, Span row) const;

  [[nodiscard]] ConstSpan cooling() const { return cooling_; }
  [[nodiscard]] Real heating() const { return heating_; }
  [[nodiscard]] Real heating_by(Real power_W_kg) const {
    return power_W_kg / (gas_constant_J_kmol_K * heat_capacity_);
  }

 private:
  const LaneKinetics& kinetics_;
  double work_;  // (h - u) / RT and (cp - cv) / R, where the balance is in u and cv
  Vector cooling_;
  Real heating_{0.0};
  Real heat_capacity_{1.0};  // over R, per unit mass
};

}  // namespace kindling::KINDLING_ISA
