#include "transport/lane_transport.hpp"

#include <algorithm>

namespace kindling::KINDLING_ISA {
namespace {

// Every species is there at least as a trace, so that a pure gas's own diffusion has a limit.
constexpr double least_fraction = 1e-30;

template <std::size_t Size>
KINDLING_INLINE Real evaluate_fit(const TransportTable::Fit& fit,
                                  const std::array<Real, Size>& basis) {
  Real sum = fit[0] * basis[0];
  for (std::size_t p = 1; p < Size; ++p) sum = multiply_add(Real(fit[p]), basis[p], sum);
  return sum;
}

}  // namespace

LaneTransport::LaneTransport(const TransportTable& table)
    : table_(table),
      fractions_(zeros(table.species.size())),
      viscosities_(fractions_),
      sums_(fractions_),
      roots_(fractions_),
      shares_(fractions_) {}

void LaneTransport::set_state(Real temperature_K, ConstSpan amounts) {
  const Real x = log(temperature_K / TransportTable::middle_K) / TransportTable::log_reach;
  powers_[0] = 1.0;
  for (std::size_t p = 1; p < powers_.size(); ++p) powers_[p] = x * powers_[p - 1];
  root_T_ = sqrt(temperature_K);
  const std::size_t count = fractions_.size();
  const Real per_mole = 1.0 / sum_of(count, [&](std::size_t k) { return max(amounts[k], 0.0); });
  for (std::size_t k = 0; k < count; ++k)
    fractions_[k] = max(amounts[k] * per_mole, least_fraction);
  mean_weight_ = sum_of(count, [&](std::size_t k) { return fractions_[k] * table_.weights[k]; });
}

// The sum over j of X_j phi_kj, without j = k. With s = sqrt(viscosity / sqrt(W)), Wilke's phi_kj
// is (s_k + s_j)^2 / sqrt(8 (W_k + W_j)) times W_j / viscosity_j.
void LaneTransport::find_wilke_sums() {
  const double* factor = table_.wilke_factors.data();
  for (std::size_t k = 0; k < sums_.size(); ++k) {
    viscosities_[k] = evaluate_fit(table_.species[k].viscosity, powers_);
    const Real root = roots_[k] = sqrt(viscosities_[k] * (1 / std::sqrt(table_.weights[k])));
    const Real share = shares_[k] = fractions_[k] * table_.weights[k] / viscosities_[k];
    Real sum(0.0);
    for (std::size_t j = 0; j < k; ++j) {
      const Real pair = *factor++ * square(root + roots_[j]);
      sum = multiply_add(pair, shares_[j], sum);
      sums_[j] = multiply_add(pair, share, sums_[j]);
    }
    sums_[k] = sum;
  }
}

Real LaneTransport::viscosity() {
  find_wilke_sums();
  return root_T_ * sum_of(sums_.size(), [&](std::size_t k) {
           return fractions_[k] * viscosities_[k] / (fractions_[k] + sums_[k]);
         });
}

// The mean of the arithmetic and the harmonic mean: Mathur, Tondon and Saxena (1967).
Real LaneTransport::conductivity(ConstSpan cp_over_R) const {
  Real parallel(0.0);
  Real series(0.0);
  for (std::size_t k = 0; k < fractions_.size(); ++k) {
    const TransportTable::Pure& fits = table_.species[k];
    const Real pure = evaluate_fit(fits.conductivity, powers_) +
                      cp_over_R[k] * evaluate_fit(fits.conductivity_slope, powers_);
    parallel += fractions_[k] * pure;
    series += fractions_[k] / pure;
  }
  return 0.5 * root_T_ * (parallel + 1.0 / series);
}

// D_k = (1 - Y_k) / sum over the others of X_j / D_jk (Hirschfelder and Curtiss). The others' mass
// is summed too, since 1 - Y_k has no digits left in a nearly pure gas.
void LaneTransport::find_diffusion(Span density_times_D) {
  const Basis powers = powers_;
  const TransportTable::Fit* fit = table_.resistances.data();
  constexpr double own_share = least_fraction * least_fraction;  // decides only without others
  Real mass(0.0);
  for (std::size_t k = 0; k < sums_.size(); ++k) {
    const Real fraction = fractions_[k];
    Real sum(0.0);
    for (std::size_t j = 0; j < k; ++j) {
      const Real resistance = evaluate_fit(*fit++, powers);
      sum = multiply_add(resistance, fractions_[j], sum);
      sums_[j] = multiply_add(resistance, fraction, sums_[j]);
    }
    sums_[k] = sum + own_share * evaluate_fit(*fit++, powers);
    density_times_D[k] = mass + own_share * table_.weights[k];
    mass += fraction * table_.weights[k];
  }
  mass = 0.0;
  for (std::size_t k = sums_.size(); k-- > 0;) {
    density_times_D[k] = root_T_ * (density_times_D[k] + mass) / sums_[k];
    mass += fractions_[k] * table_.weights[k];
  }
}

// Chapman and Cowling's first approximation, which Cantera 3.2 also uses. It needs
// (1.2 C* - 1) / D_jk, where C* = 1 + d ln(Omega(1,1)) / d ln(T) / 3.
void LaneTransport::find_thermal_diffusion(ConstSpan density_times_D, Span coefficients) {
  Basis basis{0.2};
  for (std::size_t p = 1; p < basis.size(); ++p) {
    basis[p] = 0.2 * powers_[p] +
               0.4 * static_cast<double>(p) / TransportTable::log_reach * powers_[p - 1];
  }
  find_wilke_sums();
  const std::vector<double>& W = table_.weights;
  const TransportTable::Fit* fit = table_.resistances.data();
  for (std::size_t k = 0; k < sums_.size(); ++k, ++fit) {
    const Real X = fractions_[k];
    const Real share = shares_[k] = 3.75 / W[k] * viscosities_[k] * X / (X + 1.065 * sums_[k]);
    Real sum(0.0);
    for (std::size_t j = 0; j < k; ++j) {
      const Real pair = evaluate_fit(*fit++, basis) * (1 / (W[k] + W[j])) *
                        (X * W[k] * shares_[j] - fractions_[j] * W[j] * share);
      sum += pair;
      coefficients[j] -= pair;
    }
    coefficients[k] = sum;
  }
  for (std::size_t k = 0; k < sums_.size(); ++k)
    coefficients[k] *= density_times_D[k] * W[k] / mean_weight_;
}

}  // namespace kindling::KINDLING_ISA
