#include "flame/face_fluxes.hpp"

#include "mechanism/constants.hpp"
#include "mechanism/multiply_add.hpp"

namespace kindling::KINDLING_ISA {
namespace {

// Nothing diffuses across a face that is so far from the next point.
constexpr double outlet_spacing = 1e12;
// Conductivities and rho D grow about as this power of T. Only the Jacobian uses it.
constexpr double transport_exponent = 0.72;

// 1 / Pe - 1 / (exp(Pe) - 1), with a series for the exponential that keeps both limits.
KINDLING_INLINE Real downwind_weight(Real peclet) {
  const Real series = horner(peclet, Real(1.0 / 2), Real(1.0 / 6), Real(1.0 / 24), Real(1.0 / 120));
  return series / multiply_add(peclet, series, Real(1.0));
}

// Its slope by -ln(Pe), which is exact for small and for large Pe.
KINDLING_INLINE Real weight_slope(Real weight) { return weight * (1.0 - 2.0 * weight); }

}  // namespace

FaceFluxes::FaceFluxes(const TransportTable& table, const PointThermo& thermo)
    : weights_(table.weights),
      thermo_(thermo),
      transport_(table),
      means_(zeros(weights_.size())),
      amounts_(means_),
      cp_over_R_(means_),
      conductances_(means_),
      downwind_(means_),
      diffusive_(means_),
      enthalpies_(means_),
      fluxes_(zeros(weights_.size() + 1)),
      slopes_(zeros(LowRank::part_count * fluxes_.size())) {
  for (const double weight : weights_) inverse_weights_.push_back(1 / weight);
}

void FaceFluxes::evaluate(const Profile& profile, std::size_t first, bool has_soret) {
  values_ = &profile.values;
  first_ = first;
  Real spacing(outlet_spacing);
  for (std::size_t i = first; i < first + lane_count && i + 1 < profile.size(); ++i)
    set_lane(spacing, i - first, profile.positions[i + 1] - profile.positions[i]);
  find_conductances(1.0 / spacing, has_soret);
  find_species_fluxes();
  find_enthalpy_flux(1.0 / spacing);
}

// It leaves the thermal diffusion in diffusive_.
void FaceFluxes::find_conductances(Real inverse_spacing, bool has_soret) {
  const std::size_t species = weights_.size();
  std::array<Real, 2> moles{};
  Real mass(0.0);
  Real cp(0.0);
  for (std::size_t k = 0; k < species; ++k) {
    for (const std::size_t side : {0, 1}) moles[side] += value(k, side) * inverse_weights_[k];
    mass += means_[k] = 0.5 * (value(k, 0) + value(k, 1));
    amounts_[k] = means_[k] * inverse_weights_[k];
    const Real own = 0.5 * (load_points(thermo_.capacities, k, first_) +
                            load_points(thermo_.capacities, k, first_ + 1));
    cp_over_R_[k] = own * (weights_[k] * (1 / gas_constant_J_kmol_K));
    cp += own * means_[k];
  }
  moles_ = moles;
  cp_ = cp;
  temperature_K_ = 0.5 * (value(species, 0) + value(species, 1));
  transport_.set_state(temperature_K_, amounts_);
  conductivity_ = transport_.conductivity(cp_over_R_);
  transport_.find_diffusion(conductances_);
  if (has_soret) transport_.find_thermal_diffusion(conductances_, diffusive_);
  const Real cooling = (value(species, 0) - value(species, 1)) / temperature_K_ * inverse_spacing;
  const Real per_mass = 1.0 / mass;
  for (std::size_t k = 0; k < species; ++k) {
    means_[k] *= per_mass;
    conductances_[k] *= inverse_spacing;
    diffusive_[k] = has_soret ? diffusive_[k] * cooling : 0.0;
  }
}

void FaceFluxes::find_species_fluxes() {
  const Real moles = 0.5 * (moles_[0] + moles_[1]);
  const std::array to_moles{moles / moles_[0], moles / moles_[1]};
  Real excess(0.0);
  for (std::size_t k = 0; k < weights_.size(); ++k) {
    downwind_[k] = downwind_weight(1.0 / conductances_[k]);
    diffusive_[k] += conductances_[k] * (value(k, 0) * to_moles[0] - value(k, 1) * to_moles[1]);
    excess += fluxes_[k] = diffusive_[k] + downwind_[k] * (value(k, 1) - value(k, 0));
  }
  for (std::size_t k = 0; k < weights_.size(); ++k) fluxes_[k] += value(k, 0) - means_[k] * excess;
  excess_ = excess;
}

void FaceFluxes::find_enthalpy_flux(Real inverse_spacing) {
  const std::size_t species = weights_.size();
  heat_conductance_ = conductivity_ * inverse_spacing;
  const Real weight = heat_downwind_ = downwind_weight(cp_ / heat_conductance_);
  Real carried(0.0);
  Real warming(0.0);
  for (std::size_t k = 0; k < species; ++k) {
    const Real upwind = load_points(thermo_.enthalpies, k, first_);
    const Real rise = load_points(thermo_.enthalpies, k, first_ + 1) - upwind;
    enthalpies_[k] = multiply_add(weight, rise, upwind);
    carried += fluxes_[k] * enthalpies_[k];
    warming += fluxes_[k] * rise;
  }
  const Real conducted = heat_conductance_ * (value(species, 0) - value(species, 1));
  fluxes_[species] = carried + conducted;
  heat_by_conductivity_ = conducted + weight_slope(weight) * warming;
}

// The four products are those of the mean molecular weight, the correction flux, T's column and the
// enthalpy's row.
ConstSpan FaceFluxes::differentiate(std::size_t side) {
  const std::size_t T = weights_.size();
  const auto part = [&](std::size_t index) { return &slopes_[index * (T + 1)]; };
  Real* const diagonal = part(LowRank::diagonal);
  const std::array columns{part(LowRank::column(0)), part(LowRank::column(1)),
                           part(LowRank::column(2)), part(LowRank::column(3))};
  const std::array rows{part(LowRank::row(0)), part(LowRank::row(1)), part(LowRank::row(2)),
                        part(LowRank::row(3))};
  const double sign = side == 0 ? -1 : 1;
  const Real per_mole = 1.0 / (moles_[0] + moles_[1]);
  const Real per_own_mole = 1.0 / moles_[side];
  const Real to_moles = 0.5 * (moles_[0] + moles_[1]) * per_own_mole;
  const Real by_temperature = transport_exponent / 2 / temperature_K_;
  std::array<Real, 2> sums{};
  Real carried_cp(0.0);
  for (std::size_t k = 0; k < T; ++k) {
    const Real conductance = sign * conductances_[k] * to_moles;
    rows[0][k] = inverse_weights_[k];
    rows[1][k] = sign * downwind_[k] - conductance - 0.5 * excess_;
    diagonal[k] = rows[1][k] + (side == 0 ? 1.0 : 0.0);
    rows[3][k] = enthalpies_[k] * diagonal[k];
    sums[0] += columns[0][k] =
        conductance * value(k, side) * per_own_mole + diffusive_[k] * per_mole;
    columns[1][k] = -means_[k];
    sums[1] += columns[2][k] =
        by_temperature * (diffusive_[k] + weight_slope(downwind_[k]) * (value(k, 1) - value(k, 0)));
    carried_cp += fluxes_[k] * load_points(thermo_.capacities, k, first_ + side);
  }
  for (std::size_t k = 0; k < T; ++k) {
    columns[0][k] -= means_[k] * sums[0];
    columns[2][k] -= means_[k] * sums[1];
  }
  for (std::size_t r = 0; r < 3; ++r) columns[r][T] = dot(enthalpies_, {columns[r], T});
  rows[2][T] = columns[3][T] = 1.0;
  rows[3][T] = carried_cp * (side == 0 ? 1.0 - heat_downwind_ : heat_downwind_) -
               sign * heat_conductance_ + by_temperature * heat_by_conductivity_;
  return slopes_;
}

}  // namespace kindling::KINDLING_ISA
