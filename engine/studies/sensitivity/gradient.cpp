#include "studies/sensitivity/gradient.hpp"

#include <cmath>
#include <numeric>

#include "mechanism/thermo_values.hpp"

namespace kindling {
namespace {

ThermoValues<double> thermo_of(const ReactorModel& model, std::size_t species,
                               double temperature_K) {
  const ThermoTable& thermo = model.kinetics.thermo;
  return thermo_values(thermo.ranges[thermo.range_at(species, temperature_K)].fit, temperature_K);
}

}  // namespace

// The jump keeps the entropy: the sum of n_i (s_i(T+) - s_i(T-) - ln(ratio)) is zero.
void cross_jump(const ReactorModel& model, std::span<const double> before,
                std::span<const double> after, std::span<double> lambda) {
  const Block T = model.unknowns.temperature;
  if (!T) return;
  const double work = model.kind.energy == Energy::internal ? 1 : 0;
  const double old_K = before[T.first];
  const double new_K = after[T.first];
  std::vector<double> gains(model.species_count());
  double total = 0;
  double gain = 0;
  double old_capacity = 0;
  double new_capacity = 0;
  for (std::size_t i = 0; i < gains.size(); ++i) {
    const auto old_values = thermo_of(model, i, old_K);
    const auto new_values = thermo_of(model, i, new_K);
    gains[i] = new_values.s_over_R - old_values.s_over_R;
    total += after[i];
    gain += after[i] * gains[i];
    old_capacity += after[i] * (old_values.cp_over_R - work);
    new_capacity += after[i] * (new_values.cp_over_R - work);
  }
  const double by_entropy = lambda[T.first] * new_K / new_capacity;
  for (std::size_t i = 0; i < gains.size(); ++i)
    lambda[i] -= by_entropy * (gains[i] - gain / total);
  lambda[T.first] = by_entropy * old_capacity / old_K;
}

std::vector<double> sensitivities(const ReactorModel& model, const CellProblem& cell,
                                  const Target& target, std::span<const double> lambda,
                                  std::span<const double> sums) {
  const AdjointSums place(model.kinetics);
  const std::size_t reactions = model.mechanism.reactions.size();
  std::vector<double> row(reactions + 2 + model.species_count());
  for (std::size_t k = 0; k < place.by_density; ++k)
    row[model.kinetics.progress_reactions[k]] += sums[k];
  const std::span<double> by_share = std::span(row).last(model.species_count());
  for (std::size_t i = 0; i < by_share.size(); ++i) {
    // The rates may read a fixed species in ways that the Jacobian leaves out.
    by_share[i] = model.mechanism.species[i].fixed
                      ? NAN
                      : cell.y[i] * (lambda[i] + sums[place.by_inflow + i]);
  }
  if (!model.kind.is_gas) {
    row[reactions] = row[reactions + 1] = NAN;
    return row;
  }

  // A given density is P / (R T N), and the inflow has the enthalpy of the first state.
  const double first_K = cell.initial(Input::temperature_K);
  const double by_pressure = row[reactions + 1] = sums[place.by_density] + target.by_density;
  const double by_density = model.kind.density == Density::given ? by_pressure : 0;
  const double by_enthalpy = gas_constant_J_kmol_K * first_K * sums[place.by_inflow_enthalpy];
  const double total = std::accumulate(cell.y.begin(), cell.y.begin() + std::ssize(by_share), 0.0);
  const Block T = model.unknowns.temperature;
  row[reactions] =
      first_K * (T ? lambda[T.first] : sums[place.by_temperature] + target.by_temperature) -
      by_density;
  for (std::size_t i = 0; i < by_share.size(); ++i) {
    const auto values = thermo_of(model, i, first_K);
    row[reactions] += by_enthalpy * cell.y[i] * values.cp_over_R;
    by_share[i] += cell.y[i] * (by_enthalpy * values.h_over_RT - by_density / total);
  }
  if (cell.inputs[Input::temperature_K].varies()) row[reactions] = 0;
  const double by_all = std::accumulate(by_share.begin(), by_share.end(), 0.0);
  for (std::size_t i = 0; i < by_share.size(); ++i)
    by_share[i] -= cell.y[i] * model.weights[i] * by_all;
  return row;
}

}  // namespace kindling
