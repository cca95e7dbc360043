#include "driver/result_check.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "kinetics/mixture_energy.hpp"
#include "mechanism/constants.hpp"

namespace kindling {
namespace {

// In atol. The errors of a sound integration reach this in one cell of a hundred, in either
// direction, so a species that has run out may end so far below zero.
constexpr double most_undershoot = 50;

// As a share of T. The steps' own errors add up to a few rtol, and to less than a millionth however
// many they are. Beyond the upper limit the composition has felt the wrong T.
double allowed_energy_miss(double rtol) { return std::clamp(10 * rtol, 1e-6, 3e-3); }

double total_moles(std::span<const double> amounts) {
  return std::accumulate(amounts.begin(), amounts.end(), 0.0);
}

}  // namespace

Status ResultCheck::restore(const CellProblem& cell, double elapsed_s, std::span<double> y,
                            const Rung& rung) {
  if (!std::ranges::all_of(y, [](double value) { return std::isfinite(value); })) {
    return Status::not_finite;
  }
  if (const Block T = model_.unknowns.temperature;
      T && y[T.first] > model_.kinetics.thermo.hottest_K) {
    return Status::beyond_thermo;
  }
  find_supply(cell, elapsed_s, supply_);
  if (!model_.has_negative_yields) lift_undershoots(cell, y);
  if (!invariants_.restore(cell, supply_, y)) return Status::not_conserved;
  // A KPP yield below zero makes deficits in earnest, so such a model's careful attempt is
  // believed.
  const bool believed = model_.has_negative_yields && rung.careful;
  if (!believed && !keeps_sign(cell, y)) return Status::negative_result;
  const bool balanced = !model_.unknowns.temperature || std::isnan(supply_.energy_J_kg) ||
                        restore_energy(cell, y, rung);
  return balanced ? Status::ok : Status::not_conserved;
}

// The exact solution lies above zero, or above what has been drained, so this lessens the error.
void ResultCheck::lift_undershoots(const CellProblem& cell, std::span<double> y) const {
  for (std::size_t i = 0; i < model_.species_count(); ++i) {
    double& value = y[model_.entries[i]];
    if (value >= 0) continue;
    const double least = supply_.deficits[i];
    const double allowed = most_undershoot * model_.atol_of(i, cell) - cell.rtol * least;
    if (value < least && value >= least - allowed) value = least;
  }
}

bool ResultCheck::keeps_sign(const CellProblem& cell, std::span<const double> y) const {
  for (std::size_t i = 0; i < model_.species_count(); ++i) {
    const double value = y[model_.entries[i]];
    if (value >= 0) continue;
    const double least = supply_.deficits[i];
    if (value < (1 + cell.rtol) * least - model_.atol_of(i, cell)) return false;
  }
  return true;
}

// Compressing a volume that changes does work with no closed form. Then the energy is only checked,
// with room for a volume up to twice the larger of the first and the last.
bool ResultCheck::restore_energy(const CellProblem& cell, std::span<double> y,
                                 const Rung& rung) const {
  const std::span<const double> amounts = y.first(model_.species_count());
  double& T = y[model_.unknowns.temperature.first];
  const double first_K = cell.y[model_.unknowns.temperature.first];
  const double first_volume = 1 / cell.initial(Input::density_kg_m3);
  const double due = model_.energy_of(std::span(cell.y).first(amounts.size())).at(first_K) +
                     supply_.energy_J_kg + supply_.energy_J_m3 * first_volume;
  MixtureEnergy mixture = model_.energy_of(amounts);
  const double miss = std::abs(mixture.at(T) - due);
  double allowed = mixture.heat_capacity(T) * std::max(T, first_K) * allowed_energy_miss(cell.rtol);
  if (!(miss <= allowed)) allowed += seam_jumps_J_kg(cell, amounts, rung);
  if (model_.kind.density != Density::given && supply_.energy_J_m3 != 0) {
    const double volume = gas_constant_J_kmol_K * T * total_moles(amounts) /
                          (cell.initial(Input::pressure_Pa) + supply_.energy_J_m3);
    return miss <= allowed + std::abs(supply_.energy_J_m3) * std::max(volume, first_volume);
  }
  const std::optional<double> balanced_K = mixture.temperature_for(due, T);
  T = balanced_K.value_or(T);
  return balanced_K && miss <= allowed;
}

// The equation for T does not see that two fits miss each other at their seam. What counts is the
// mixture as it crossed, which mostly lies between the first and the last. A careful attempt is
// allowed the worst that any mixture could do.
double ResultCheck::seam_jumps_J_kg(const CellProblem& cell, std::span<const double> amounts,
                                    const Rung& rung) const {
  const std::vector<double>& jumps = model_.kinetics.thermo.seam_jumps_J_kmol;
  double sum = 0;
  for (std::size_t i = 0; i < amounts.size(); ++i) {
    sum += jumps[i] * std::max(cell.y[i], amounts[i]);
  }
  return rung.careful ? sum + total_moles(amounts) * std::ranges::max(jumps) : sum;
}

}  // namespace kindling
