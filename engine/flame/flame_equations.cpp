#include "flame/flame_equations.hpp"

#include <numeric>

#include "flame/anderson_mixing.hpp"

namespace kindling {
namespace {

// Changes of a species that stays below this count as if it reached it.
constexpr double least_fraction = 1e-4;
// The iterates keep within these of the unburnt and the hot gas, which no steady flame leaves.
constexpr double undershoot_K = 50;
constexpr double overshoot_K = 1000;

}  // namespace

void FlameEquations::evaluate() {
  if (const std::size_t points = profile_.size(); terms_.bulk.points() != points) {
    const Field zeros(profile_.values.rows(), points);
    terms_ = {zeros, zeros, {FlameTerms::bulk_count, points}};
  }
  lanes.find_sources(profile_, terms_);
  lanes.find_fluxes(profile_, terms_);
  ++counts_.rhs;
}

void FlameEquations::move_to(Profile next) {
  profile_ = std::move(next);
  evaluate();
}

void FlameEquations::move_by(const Field& change, double factor) {
  const std::size_t T = profile_.species_count();
  const double eigenvalue = profile_.eigenvalue();
  profile_.values.add(factor, change);
  for (double& value : profile_.values[T])
    value = std::clamp(value, mixture.unburnt[T] - undershoot_K, mixture.hot[T] + overshoot_K);
  for (double& value : profile_.values[T + 1])
    value = std::clamp(value, eigenvalue / 10, eigenvalue * 10);
  profile_.normalise();
  evaluate();
}

Field FlameEquations::residual() const {
  Field residual = terms_.fluxes;
  residual.add(-profile_.eigenvalue(), terms_.sources);
  const std::size_t species = profile_.species_count();
  for (std::size_t k = 0; k <= species; ++k) {
    const std::span<double> row = residual[k];
    const std::span<const double> fluxes = terms_.fluxes[k];
    row[0] -= k < species ? mixture.unburnt[k] : mixture.enthalpy_J_kg;
    for (std::size_t i = 1; i < row.size(); ++i) row[i] -= fluxes[i - 1];
  }
  return residual;
}

// A single point's T would be a weak anchor whenever that point lies in a flat part.
void FlameEquations::anchor() {
  const std::span<const double> T = profile_.temperatures_K();
  const Front now = front();
  anchor_ = Field(profile_.values.rows(), T.size());
  const std::span<double> weights = anchor_[profile_.species_count()];
  for (std::size_t i = 1; i + 1 < T.size(); ++i) {
    if (profile_.positions[i] > now.centre + 3 * now.thickness) break;
    const double progress =
        std::clamp((T[i] - mixture.unburnt.back()) / mixture.rise_K(), 0.0, 1.0);
    weights[i] = progress * (1 - progress) * std::abs(T[i + 1] - T[i - 1]);
  }
  anchored_sum_ = inner_product(weights, T);
  weights_.clear();
  for (std::size_t k = 0; k < profile_.species_count(); ++k)
    weights_.push_back(0.3 / (std::ranges::max(profile_.values[k]) + least_fraction));
  weights_.push_back(3 / mixture.rise_K());
}

bool FlameEquations::factor(double inverse_step) {
  if (!goes_on_()) return false;
  ++counts_.jacobians;
  ++counts_.factorizations;
  const double sign = lanes.factor(profile_, inverse_step);
  response_ = terms_.sources;
  lanes.solve(response_);
  const std::size_t T = profile_.species_count();
  std::ranges::fill(response_[T + 1], 1);
  is_saddle_ = sign * inner_product(anchor_[T], response_[T]) < 0;
  return true;
}

Field FlameEquations::correction(Field residual, double lowest, double highest) {
  const std::size_t T = profile_.species_count();
  lanes.solve(residual);
  residual.scale(-1);
  const double miss = anchored_sum_ - inner_product(anchor_[T], profile_.values[T]) -
                      inner_product(anchor_[T], residual[T]);
  const double now = profile_.eigenvalue();
  residual.add(
      std::clamp(now + miss / inner_product(anchor_[T], response_[T]), lowest, highest) - now,
      response_);
  return residual;
}

double FlameEquations::norm(const Field& change, double speed_weight) const {
  double sum = 0;
  for (std::size_t k = 0; k < weights_.size(); ++k) {
    const auto counted = [](double step, double value) {
      return value <= 0 && step < 0 ? 0 : step * step;
    };
    sum += weights_[k] * weights_[k] *
           std::transform_reduce(change[k].begin(), change[k].end(), profile_.values[k].begin(),
                                 0.0, std::plus(), counted);
  }
  const double of_speed = speed_weight * change[weights_.size()][0] / (2 * profile_.eigenvalue());
  return std::sqrt(sum / static_cast<double>(profile_.size()) + of_speed * of_speed);
}

}  // namespace kindling
