// Checks one of the host's cells and restates it as a CellProblem.
#include <algorithm>
#include <cmath>

#include "host/host_cells.hpp"
#include "mechanism/constants.hpp"

namespace kindling {
namespace {

constexpr double default_atol = 1e-12;

// Air has 2.5e19 molecules/cm3, and no other customary unit comes near a million.
double default_concentration_atol(double largest) {
  constexpr double least_number_density = 1e6;
  if (largest >= least_number_density) return 1e-3;
  return largest > 0 && largest < 1 ? default_atol * largest : default_atol;
}

double atol_for(const Options& options, double otherwise) {
  return options.species_atol.empty() ? options.atol.value_or(otherwise) : 1;
}

}  // namespace

Cell::Cell(const ReactorModel& model)
    : problem{.y = std::vector<double>(model.state_size()),
              .sources = std::vector<double>(model.species_count()),
              .parameters = std::vector<double>(model.mechanism.formulas.parameters.size()),
              .multipliers = std::vector<double>(model.kinetics.coefficients.multiplier_count)},
      scratch(model.species_count()) {}

Status HostCells::read(std::size_t index, double duration_s, Cell& cell) const {
  cell.index = index;
  cell.problem.duration_s = duration_s;
  cell.problem.rtol = options_.rtol;
  if (!std::isfinite(duration_s)) return Status::not_finite;
  if (duration_s < 0) return Status::bad_dt;
  const Status status = model_.is_gas() ? read_gas(cell) : read_concentrations(cell);
  return status == Status::ok ? read_forcing(cell) : status;
}

Status HostCells::read_gas(Cell& cell) const {
  CellProblem& problem = cell.problem;
  if (const Status status = read_composition(cell); status != Status::ok) return status;
  if (const Status status = read_temperature(cell); status != Status::ok) return status;

  double total = 0;
  for (std::size_t i = 0; i < model_.species_count(); ++i) total += problem.y[i];
  const double pressure_per_density = gas_constant_J_kmol_K * problem.temperature_K * total;
  if (cells_.density) problem.density_kg_m3 = cells_.density[cell.index] * layout_.density_kg_m3;
  if (cells_.density || layout_.per_volume) {
    if (problem.density_kg_m3 <= 0) return Status::bad_density;
    problem.pressure_Pa = problem.density_kg_m3 * pressure_per_density;
  } else {
    problem.pressure_Pa = cells_.pressure[cell.index] * layout_.pressure_Pa;
    if (problem.pressure_Pa <= 0) return Status::bad_pressure;
    problem.density_kg_m3 = problem.pressure_Pa / pressure_per_density;
  }
  problem.atol = atol_for(options_, default_atol);
  return std::isfinite(problem.pressure_Pa) ? Status::ok : Status::not_finite;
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
  cell.problem.density_kg_m3 = whole;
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
  problem.temperature_K = T;
  if (model_.is_adiabatic()) problem.y.back() = T;
  problem.reacts = T >= options_.min_temperature_K;
  problem.stop_temperature_K = cells_.stop_temperature_K ? cells_.stop_temperature_K[cell.index]
                                                         : CellProblem().stop_temperature_K;
  return std::isnan(problem.stop_temperature_K) ? Status::not_finite : Status::ok;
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
  for (std::size_t i = 0; i < model_.species_count(); ++i) {
    const double concentration = cells_.species(cell.index, layout_.species[i].item);
    if (!std::isfinite(concentration)) return Status::not_finite;
    problem.y[i] = std::max(concentration, 0.0);
    largest = std::max(largest, concentration);
  }
  for (std::size_t p = 0; p < parameters_.size(); ++p) {
    if (!parameters_[p]) continue;
    problem.parameters[p] = parameters_[p][cell.index];
    if (!std::isfinite(problem.parameters[p])) return Status::not_finite;
    const bool is_temperature = model_.mechanism.formulas.parameters[p].name == "TEMP";
    if (is_temperature && problem.parameters[p] <= 0) return Status::bad_temperature;
  }
  problem.atol = atol_for(options_, default_concentration_atol(largest));
  return Status::ok;
}

Status HostCells::read_forcing(Cell& cell) const {
  CellProblem& problem = cell.problem;
  const auto value_or_zero = [&](Column<const double> column) {
    return column ? column[cell.index] : 0;
  };
  problem.energy_source_W_kg =
      value_or_zero(cells_.energy_source) * layout_.energy_J / cell.clipped_kg;
  problem.pressure_rate_Pa_s = value_or_zero(cells_.pressure_rate) * layout_.pressure_Pa;
  double forcing = std::abs(problem.energy_source_W_kg) + std::abs(problem.pressure_rate_Pa_s);
  std::fill(problem.sources.begin(), problem.sources.end(), 0.0);
  for (std::size_t i = 0; cells_.species_source && i < problem.sources.size(); ++i) {
    const HostLayout::Species& host = layout_.species[i];
    problem.sources[i] =
        cells_.species_source(cell.index, host.item) / (host.value_per_kmol * cell.clipped_kg);
    forcing += std::abs(problem.sources[i]);
  }
  cell.forced = forcing != 0;
  for (std::size_t k = 0; k < problem.multipliers.size(); ++k) {
    problem.multipliers[k] = cells_.rate_multipliers ? cells_.rate_multipliers(cell.index, k) : 1;
    if (!std::isfinite(problem.multipliers[k])) return Status::not_finite;
  }
  return std::isfinite(forcing) ? Status::ok : Status::not_finite;
}

}  // namespace kindling
