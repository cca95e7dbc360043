// The fluxes of species and enthalpy between neighbouring points, with one face in each lane.
#pragma once

#include "flame/block_solver.hpp"
#include "transport/lane_transport.hpp"

namespace kindling::KINDLING_ISA {

// A row's values at the points from `first` on.
KINDLING_INLINE Real load_points(const Field& field, std::size_t row, std::size_t first) {
  Real values;
  std::memcpy(static_cast<void*>(&values), field[row].data() + first, sizeof values);
  return values;
}

KINDLING_INLINE void store_points(Real values, Field& field, std::size_t row, std::size_t first) {
  std::memcpy(field[row].data() + first, &values, sizeof values);
}

// Each species' enthalpy and heat capacity per unit mass, at each point.
struct PointThermo {
  Field enthalpies;
  Field capacities;
};

// Convection takes an exponentially fitted mean of the two sides (Scharfetter and Gummel, 1969), so
// coarse cells do not oscillate. A correction flux makes the diffusive ones sum to zero.
class FaceFluxes {
 public:
  FaceFluxes(const TransportTable& table, const PointThermo& thermo);

  // At the faces behind the points from `first` on. The last point's is the outlet.
  void evaluate(const Profile& profile, std::size_t first, bool has_soret);
  // After that, by the point on this side: LowRank's parts, each with a value for every unknown.
  ConstSpan differentiate(std::size_t side);

  [[nodiscard]] ConstSpan fluxes() const { return fluxes_; }  // then that of enthalpy
  [[nodiscard]] Real diffusion_length() const { return conductivity_ / cp_; }

 private:
  void find_conductances(Real inverse_spacing, bool has_soret);
  void find_species_fluxes();
  void find_enthalpy_flux(Real inverse_spacing);
  [[nodiscard]] Real value(std::size_t k, std::size_t side) const {
    return load_points(*values_, k, first_ + side);
  }

  const std::vector<double>& weights_;
  std::vector<double> inverse_weights_;
  const PointThermo& thermo_;
  LaneTransport transport_;
  const Field* values_ = nullptr;
  std::size_t first_ = 0;
  // Per species:
  Vector means_;  // of the two sides' mass fractions
  Vector amounts_;
  Vector cp_over_R_;
  Vector conductances_;  // rho D over the spacing
  Vector downwind_;      // the weight of the second side in what is convected
  Vector diffusive_;
  Vector enthalpies_;
  Vector fluxes_;
  Vector slopes_;
  std::array<Real, 2> moles_{};  // per unit mass, on each side
  Real temperature_K_{};
  Real cp_{};
  Real conductivity_{};
  Real heat_conductance_{};
  Real heat_downwind_{};
  Real heat_by_conductivity_{};  // the enthalpy flux's slope by its logarithm
  Real excess_{};                // the sum that the correction takes away
};

}  // namespace kindling::KINDLING_ISA
