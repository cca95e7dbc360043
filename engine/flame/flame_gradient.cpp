#include "flame/flame_gradient.hpp"

#include "flame/anderson_mixing.hpp"
#include "mechanism/constants.hpp"
#include "mechanism/thermo_values.hpp"

namespace kindling {
namespace {

// A species that stays below this, in kmol/kg, does not change the transport properties. Its column
// of the factored Jacobian is right as it is.
constexpr double least_amount = 1e-8;

// The fluxes' whole Jacobian, by differences. A face has one even and one odd point, so all even or
// all odd points can move together.
class FluxJacobian {
 public:
  FluxJacobian(FlameEquations& flame, std::span<const double> weights)
      : lanes_(flame.lanes), unknowns_(weights.size() + 1), points_(flame.profile().size()) {
    Profile moved = flame.profile();
    FlameTerms terms = flame.terms();
    for (std::size_t j = 0; j < unknowns_; ++j) {
      if (j == weights.size() || std::ranges::max(moved.values[j]) > least_amount * weights[j])
        columns_.push_back(j);
    }
    slopes_.reserve(2 * columns_.size() * unknowns_ * points_);
    for (const std::size_t j : columns_) {
      const bool is_temperature = j + 1 == unknowns_;
      const double step = is_temperature ? 1e-4 : 1e-7;
      for (const std::size_t parity : {0, 1}) {
        for (std::size_t i = parity; i < points_; i += 2) moved.values[j][i] += step;
        if (is_temperature) flame.lanes.find_sources(moved, terms);
        flame.lanes.find_fluxes(moved, terms);
        append(terms.fluxes, flame.terms().fluxes, step);
        std::ranges::copy(flame.profile().values[j], moved.values[j].begin());
      }
    }
    flame.lanes.find_sources(moved, terms);
  }

  // The gradient of the fluxes' weighted sum as the factors have it, less the true one.
  [[nodiscard]] Field gradient_error(const Field& weights) const {
    Field factored(weights.rows(), points_);
    Field error = factored;
    lanes_.add_flux_gradient(weights, factored);
    const float* slope = slopes_.data();
    for (const std::size_t j : columns_) {
      std::ranges::copy(factored[j], error[j].begin());
      for (const std::size_t parity : {0, 1}) {
        std::vector<double> sums(points_);
        for (std::size_t k = 0; k < unknowns_; ++k, slope += points_) {
          const std::span<const double> row = weights[k];
          for (std::size_t face = 0; face < points_; ++face) sums[face] += slope[face] * row[face];
        }
        for (std::size_t i = parity; i < points_; i += 2)
          error[j][i] -= sums[i] + (i > 0 ? sums[i - 1] : 0);
      }
    }
    return error;
  }

 private:
  void append(const Field& moved, const Field& steady, double step) {
    for (std::size_t k = 0; k < unknowns_; ++k) {
      slopes_.resize(slopes_.size() + points_);
      std::ranges::transform(
          moved[k], steady[k], slopes_.end() - std::ssize(moved[k]),
          [&](double a, double b) { return static_cast<float>((a - b) * (1 / step)); });
    }
  }

  FlameLanes& lanes_;
  std::size_t unknowns_;
  std::size_t points_;
  std::vector<std::size_t> columns_;
  std::vector<float> slopes_;  // by column, parity, flux and face
};

// With this psi, a change r of the right-hand sides changes the eigenvalue by psi . r. It solves
// J^T psi + mu anchor = 0 and psi . sources = -1. The factors lack a part of the fluxes' Jacobian,
// which goes to the right-hand side of an iteration.
std::optional<Field> solve_adjoint(FlameEquations& flame, const ReactorModel& model) {
  constexpr int most_iterations = 60;
  constexpr double tolerance = 1e-5;
  flame.anchor();
  if (!flame.factor(0)) return std::nullopt;
  const FluxJacobian exact(flame, model.weights);
  const Field& sources = flame.terms().sources;
  const std::vector<double> ones(flame.weights().size(), 1);
  std::vector<double> sizes;  // of the equations
  for (const double weight : flame.weights()) sizes.push_back(1 / weight);
  sizes.back() *= flame.mixture.cp_J_kg_K;
  Field shift = flame.anchor_weights();
  flame.lanes.solve_transposed(shift);
  shift.scale(-1 / inner_product(shift, sources, ones));

  Field adjoint = shift;
  AndersonMixing mixing(sizes);
  for (int count = 0; count < most_iterations; ++count) {
    Field by_flux = adjoint;
    for (std::size_t k = 0; k < ones.size(); ++k) {
      for (std::size_t i = 0; i + 1 < adjoint.points(); ++i) by_flux[k][i] -= adjoint[k][i + 1];
    }
    Field change = exact.gradient_error(by_flux);
    flame.lanes.solve_transposed(change);
    change.add(1 + inner_product(change, sources, ones), shift);
    change.add(-1, adjoint);
    if (inner_product(change, change, sizes) <
        tolerance * tolerance * inner_product(adjoint, adjoint, sizes))
      return adjoint;
    mixing.mix(adjoint, change);
    adjoint.add(1, change);
  }
  return std::nullopt;
}

// Of the mass flux. The pressure acts only on the sources, since rho D does not depend on it.
double slope_by_pressure(FlameEquations& flame, const Field& adjoint) {
  constexpr double step = 1e-5;
  const std::vector<double> ones(flame.weights().size(), 1);
  FlameTerms terms = flame.terms();
  Profile moved = flame.profile();
  double slope = 0;
  for (const double direction : {1, -1}) {
    moved.pressure_Pa = flame.mixture.pressure_Pa * (1 + direction * step);
    flame.lanes.find_sources(moved, terms);
    slope -= direction / (4 * step) * inner_product(adjoint, terms.sources, ones);
  }
  return slope;
}

}  // namespace

// The speed is 1 / (density sqrt(eigenvalue)). The unburnt T and shares act through that density,
// and through the inlet's fluxes.
std::vector<double> find_speed_gradient(FlameEquations& flame, const ReactorModel& model) {
  const std::optional<Field> adjoint = solve_adjoint(flame, model);
  if (!adjoint) return {};
  std::vector<double> gradient = flame.lanes.split_sources(flame.profile(), *adjoint);
  for (double& part : gradient) part *= -0.5;

  const Premixture& gas = flame.mixture;
  const std::size_t species = model.species_count();
  const double T = gas.unburnt.back();
  const auto by_inflow = [&](std::size_t k) {
    return (*adjoint)[k][0] / (-2 * flame.profile().eigenvalue());
  };
  gradient.push_back(1 + by_inflow(species) * gas.cp_J_kg_K * T);
  gradient.push_back(slope_by_pressure(flame, *adjoint) - 1);
  const ThermoTable& thermo = model.kinetics.thermo;
  std::vector<double> by_mass(species);
  double mean = 0;
  for (std::size_t k = 0; k < species; ++k) {
    const double RT = gas_constant_J_kmol_K * T * model.inverse_weights[k];
    const double enthalpy =
        RT * thermo_values(thermo.ranges[thermo.range_at(k, T)].fit, T).h_over_RT;
    by_mass[k] =
        by_inflow(k) + by_inflow(species) * enthalpy + gas.density_kg_m3 * RT / gas.pressure_Pa;
    mean += gas.unburnt[k] * by_mass[k];
  }
  for (std::size_t k = 0; k < species; ++k)
    gradient.push_back(gas.unburnt[k] * (by_mass[k] - mean));
  return gradient;
}

}  // namespace kindling
