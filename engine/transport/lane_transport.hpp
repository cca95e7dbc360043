// Mixture-averaged transport properties, for one gas in each lane.
#pragma once

#include "simd/maths.hpp"
#include "transport/transport_table.hpp"

namespace kindling::KINDLING_ISA {

// All is in SI, and nothing here depends on the pressure.
class LaneTransport {
 public:
  explicit LaneTransport(const TransportTable& table);

  // The amounts are moles in any unit. Those below zero count as zero.
  void set_state(Real temperature_K, ConstSpan amounts);

  [[nodiscard]] Real viscosity();
  [[nodiscard]] Real conductivity(ConstSpan cp_over_R) const;
  // The density times each species' coefficient, for gradients of mole fractions.
  void find_diffusion(Span density_times_D);
  // Each species' mass flux is -coefficient grad(ln T). The fluxes are not corrected to sum to
  // zero.
  void find_thermal_diffusion(ConstSpan density_times_D, Span coefficients);

 private:
  using Basis = std::array<Real, std::tuple_size_v<TransportTable::Fit>>;

  void find_wilke_sums();

  const TransportTable& table_;
  Basis powers_{};
  Real root_T_{1.0};
  Real mean_weight_{1.0};
  Vector fractions_;    // of moles
  Vector viscosities_;  // over sqrt(T)
  Vector sums_;         // over each species' partners
  Vector roots_;
  Vector shares_;
};

}  // namespace kindling::KINDLING_ISA
