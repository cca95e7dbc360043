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

// In tolerances. Through an ignition, float's rounding moves a total by up to 2e-7, and a minor
// species may have to make up for that.
constexpr double mended_in_float = 8;

// An ignition takes about this many steps.
constexpr double steps_in_a_run = 500;

double total_moles(std::span<const double> amounts) {
  return std::accumulate(amounts.begin(), amounts.end(), 0.0);
}

}  // namespace

Status ResultCheck::restore(const CellProblem& cell, double elapsed_s, std::span<double> y,
                            const Policy& policy) {
  if (!std::ranges::all_of(y, [](double value) { return std::isfinite(value); })) {
    return Status::not_finite;
  }
  if (model_.kind.is_gas) {
    const Block own = model_.unknowns.temperature;
    const double T = own ? y[own.first] : cell.inputs[Input::temperature_K].at(elapsed_s);
    if (model_.energy_of(y.first(model_.species_count())).is_beyond_fits(T))
      return Status::beyond_thermo;
  }
  find_supply(cell, elapsed_s, supply_);
  if (!model_.has_negative_yields) lift_undershoots(cell, y);
  if (!invariants_.restore(cell, supply_, y, policy.in_float ? mended_in_float : 1))
    return Status::not_conserved;
  // A KPP yield below zero makes deficits in earnest, so such a model's careful attempt is
  // believed.
  const bool believed = model_.has_negative_yields && policy.stabilises;
  if (!believed && !keeps_sign(cell, y)) return Status::negative_result;
  const bool balanced = !model_.unknowns.temperature || std::isnan(supply_.energy_J_kg) ||
                        restore_energy(cell, y, policy);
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

double ResultCheck::first_energy(const CellProblem& cell) const {
  return model_.energy_of(std::span(cell.y).first(model_.species_count()))
      .at(cell.y[model_.unknowns.temperature.first]);
}

bool ResultCheck::restore_energy(const CellProblem& cell, std::span<double> y,
                                 const Policy& policy) const {
  const std::span<const double> amounts = y.first(model_.species_count());
  double& T = y[model_.unknowns.temperature.first];
  const double first_K = cell.y[model_.unknowns.temperature.first];
  const double due = first_energy(cell) + supply_.energy_J_kg;
  MixtureEnergy mixture = model_.energy_of(amounts);
  const double miss = std::abs(mixture.at(T) - due);
  double allowed = mixture.heat_capacity(T) * std::max(T, first_K) * allowed_energy_miss(cell.rtol);
  if (!(miss <= allowed)) allowed += seam_jumps_J_kg(cell, amounts, policy.stabilises);
  const std::optional<double> balanced_K = mixture.temperature_for(due, T);
  T = balanced_K.value_or(T);
  return balanced_K && miss <= allowed;
}

// A wall or a flow makes the state forget its errors, but they stay in the balance. So the
// allowance grows with the steps, and with all that has passed through the cell.
bool ResultCheck::keeps_integrals(const CellProblem& cell, std::span<const double> y,
                                  const Integrals& integrals, double steps) const {
  const double runs = 1 + steps / steps_in_a_run;
  if (!integrals.exchange.empty() && !keeps_exchange(cell, y, integrals.exchange, runs * cell.rtol))
    return false;
  const Block T = model_.unknowns.temperature;
  if (!T || !std::isnan(supply_.energy_J_kg)) return true;
  const std::span<const double> amounts = y.first(model_.species_count());
  const auto [energy, heat_capacity] = model_.energy_of(amounts).evaluate(y[T.first]);
  const double scale =
      heat_capacity * std::max(y[T.first], cell.y[T.first]) + integrals.turnover_J_kg;
  return std::abs(energy - first_energy(cell) - integrals.energy_J_kg) <=
         runs * (scale * allowed_energy_miss(cell.rtol) + seam_jumps_J_kg(cell, amounts, true));
}

// A total with a species that is held is not conserved.
bool ResultCheck::keeps_exchange(const CellProblem& cell, std::span<const double> y,
                                 std::span<const double> exchange, double share) const {
  return std::ranges::all_of(model_.invariants, [&](const Invariant& invariant) {
    double miss = 0;
    double allowed = 0;
    for (const auto& [i, weight] : invariant.terms) {
      if (cell.holds(i)) return true;
      double change = y[i] - cell.y[i];
      double size = std::max(std::abs(y[i]), cell.y[i]);
      for (std::size_t k = i; k < exchange.size(); k += model_.species_count()) {
        change -= exchange[k];
        size += std::abs(exchange[k]);
      }
      miss += weight * change;
      allowed += std::abs(weight) * (share * size + most_undershoot * model_.atol_of(i, cell));
    }
    return std::abs(miss) <= allowed;
  });
}

// The equation for T does not see that two fits miss each other at their seam. What counts is the
// mixture as it crossed, which mostly lies between the first and the last. A careful attempt and
// an open cell are allowed the worst that any mixture could do.
double ResultCheck::seam_jumps_J_kg(const CellProblem& cell, std::span<const double> amounts,
                                    bool of_any_mixture) const {
  const std::vector<double>& jumps = model_.kinetics.thermo.seam_jumps_J_kmol;
  double sum = 0;
  for (std::size_t i = 0; i < amounts.size(); ++i) {
    sum += jumps[i] * std::max(cell.y[i], amounts[i]);
  }
  return of_any_mixture ? sum + total_moles(amounts) * std::ranges::max(jumps) : sum;
}

}  // namespace kindling
