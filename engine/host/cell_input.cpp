// Checks one of the host's cells and restates it as a CellProblem.
#include <algorithm>
#include <cmath>

#include "host/host_cells.hpp"
#include "host/option_fields.hpp"
#include "mechanism/constants.hpp"

namespace kindling {
namespace {

// The model's units are unknown. But its largest concentration is at most the air's, and 1e-18 of
// the air is 25 molecules/cm3. A model in mixing ratios has nothing above one that varies.
double default_concentration_atol(double largest, double largest_variable) {
  constexpr double share_of_air = 1e-18;
  constexpr double for_molecules_per_cm3 = 1e-3;
  if (largest_variable > 0 && largest_variable < 1) return default_atol * largest_variable;
  return std::clamp(share_of_air * largest, default_atol, for_molecules_per_cm3);
}

double atol_for(const Options& options, double otherwise) {
  return options.species_atol.empty() ? options.atol.value_or(otherwise) : 1;
}

}  // namespace

Status HostCells::read(std::size_t index, double duration_s, Cell& cell) const {
  cell.index = index;
  cell.problem.duration_s = duration_s;
  cell.problem.rtol = options_.rtol;
  if (!std::isfinite(duration_s)) return Status::not_finite;
  if (duration_s < 0) return Status::bad_dt;
  const Status status = model_.is_gas ? read_gas(cell) : read_concentrations(cell);
  return status == Status::ok ? read_inputs(cell) : status;
}

Status HostCells::read_gas(Cell& cell) const {
  CellProblem& problem = cell.problem;
  if (const Status status = read_composition(cell); status != Status::ok) return status;
  if (const Status status = read_temperature(cell); status != Status::ok) return status;

  double total = 0;
  for (std::size_t i = 0; i < model_.species_count(); ++i) total += problem.y[i];
  const double pressure_per_density =
      gas_constant_J_kmol_K * problem.initial(Input::temperature_K) * total;
  double& density = problem.inputs[Input::density_kg_m3].value;
  double& pressure = problem.inputs[Input::pressure_Pa].value;
  if (cells_.density) density = cells_.density[cell.index] * layout_.density_kg_m3;
  if (cells_.density || layout_.per_volume) {
    if (density <= 0) return Status::bad_density;
    pressure = density * pressure_per_density;
  } else {
    pressure = cells_.pressure[cell.index] * layout_.pressure_Pa;
    if (pressure <= 0) return Status::bad_pressure;
    density = pressure / pressure_per_density;
  }
  problem.atol = atol_for(options_, default_atol);
  return std::isfinite(pressure) ? Status::ok : Status::not_finite;
}

Status HostCells::read_composition(Cell& cell) const {
  std::vector<double>& y = cell.problem.y;
  const std::size_t species = model_.species_count();
  double sum = 0;
  double clipped_sum = 0;
  double lowest = 0;
  for (std::size_t i = 0; i < species; ++i) {
    const HostLayout::Species& host = layout_.species[i];
    const double mass = cells_.species(cell.index, host.item) * host.kg_per_value;
    sum += mass;
    lowest = std::min(lowest, mass);
    clipped_sum += y[i] = std::max(mass, 0.0);
  }
  if (!std::isfinite(sum)) return Status::not_finite;
  const double whole = layout_.per_volume ? sum : 1;
  if (whole <= 0) return Status::bad_density;
  if (lowest < -options_.max_undershoot * whole) return Status::negative_species;
  // The limit itself is allowed, although 1.05 - 1 rounds to more than 0.05.
  constexpr double sum_rounding = 1e-14;
  if (std::abs(sum - whole) > options_.max_sum_error + sum_rounding || clipped_sum == 0) {
    return Status::bad_sum;
  }

  const double normaliser = 1 / clipped_sum;
  for (std::size_t i = 0; i < species; ++i) y[i] *= normaliser * layout_.species[i].kmol_per_kg;
  cell.clipped_kg = clipped_sum;
  cell.undershoots = lowest < 0;
  cell.problem.inputs[Input::density_kg_m3] = {whole};
  return Status::ok;
}

Status HostCells::read_temperature(Cell& cell) const {
  CellProblem& problem = cell.problem;
  double T = cells_.temperature_K[cell.index];
  if (cells_.energy) {
    const double energy_J = cells_.energy[cell.index] * layout_.energy_J;
    if (!std::isfinite(energy_J)) return Status::not_finite;
    const std::optional<double> found = mixture_energy(cell).temperature_for(energy_J, T);
    if (!found) return Status::bad_energy;
    T = *found;
  }
  if (!std::isfinite(T)) return Status::not_finite;
  if (T <= 0) return Status::bad_temperature;
  if (T > model_.kinetics.thermo.hottest_K) return Status::beyond_thermo;
  problem.inputs[Input::temperature_K] = {T};
  if (const Block block = model_.unknowns.temperature) problem.y[block.first] = T;
  problem.reacts = T >= options_.min_temperature_K;
  return Status::ok;
}

MixtureEnergy HostCells::mixture_energy(Cell& cell) const {
  for (std::size_t i = 0; i < cell.scratch.size(); ++i) {
    const HostLayout::Species& host = layout_.species[i];
    cell.scratch[i] = cells_.species(cell.index, host.item) / host.value_per_kmol;
  }
  return model_.energy_of(cell.scratch);
}

Status HostCells::read_concentrations(Cell& cell) const {
  CellProblem& problem = cell.problem;
  double largest = 0;
  double largest_variable = 0;
  double lowest = 0;
  for (std::size_t i = 0; i < model_.species_count(); ++i) {
    const double concentration = cells_.species(cell.index, layout_.species[i].item);
    if (!std::isfinite(concentration)) return Status::not_finite;
    problem.y[i] = std::max(concentration, 0.0);
    largest = std::max(largest, concentration);
    lowest = std::min(lowest, concentration);
    if (!model_.mechanism.species[i].fixed)
      largest_variable = std::max(largest_variable, concentration);
  }
  for (std::size_t p = 0; p < parameters_.size(); ++p) {
    const double value = parameters_[p] ? parameters_[p][cell.index] : 1;
    problem.inputs.all(Input::parameter)[p] = {value};
    if (!std::isfinite(value)) return Status::not_finite;
    if (value <= 0 && model_.mechanism.formulas.parameters[p].name == "TEMP")
      return Status::bad_temperature;
  }
  problem.atol = atol_for(options_, default_concentration_atol(largest, largest_variable));
  const double rounding = options_.species_atol.empty() ? 10 * problem.atol : 0;
  return lowest >= -options_.max_undershoot * largest_variable - rounding
             ? Status::ok
             : Status::negative_species;
}

Status HostCells::read_inputs(Cell& cell) const {
  bool finite = true;
  for_each_number_field([&](auto member, const CellField& field) {
    if (!field.signal) return;
    const auto table = as_table(member(cells_));
    std::vector<Signal>& signals = cell.problem.inputs.all(*field.signal);
    for (std::size_t k = 0; k < signals.size(); ++k) {
      double& value = field.is_slope ? signals[k].slope : signals[k].value;
      value = field.if_absent;
      if (!table) continue;
      value = table(cell.index, layout_.item_of(field, k)) *
              layout_.to_si(field.unit, k, cell.clipped_kg);
      if (field.unit == CellField::species) value *= layout_.species[k].kmol_per_kg;
      finite = finite && (std::isfinite(value) || value == field.if_absent);
    }
  });
  return finite ? Status::ok : Status::not_finite;
}

}  // namespace kindling
