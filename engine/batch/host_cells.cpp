#include "batch/host_cells.hpp"

#include <algorithm>
#include <cmath>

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

}  // namespace

Cell make_cell(const ReactorModel& model) {
  return {
      .problem = {.y = std::vector<double>(model.state_size()),
                  .parameters = std::vector<double>(model.mechanism.formulas.parameters.size())}};
}

Status HostCells::read(std::size_t index, double duration_s, Cell& cell) const {
  cell.index = index;
  cell.problem.duration_s = duration_s;
  if (!std::isfinite(duration_s)) return Status::not_finite;
  if (duration_s < 0) return Status::bad_dt;
  return model_.is_gas() ? read_gas(cell) : read_concentrations(cell);
}

Status HostCells::read_gas(Cell& cell) const {
  CellProblem& problem = cell.problem;
  const double T = cells_.temperature_K[cell.index];
  const double P = cells_.pressure_Pa[cell.index];
  const std::size_t species = model_.species_count();
  double sum = 0;
  double clipped_sum = 0;
  double lowest = 0;
  for (std::size_t i = 0; i < species; ++i) {
    const double Y = cells_.species(cell.index, i);
    sum += Y;
    lowest = std::min(lowest, Y);
    clipped_sum += problem.y[i] = std::max(Y, 0.0);
  }
  if (!std::isfinite(T) || !std::isfinite(P) || !std::isfinite(sum)) return Status::not_finite;
  if (T <= 0) return Status::bad_temperature;
  if (P <= 0) return Status::bad_pressure;
  if (lowest < -options_.max_undershoot) return Status::negative_species;
  // The limit itself is allowed, although 1.05 - 1 rounds to more than 0.05.
  constexpr double sum_rounding = 1e-14;
  if (std::abs(sum - 1) > options_.max_sum_error + sum_rounding || clipped_sum == 0) {
    return Status::bad_sum;
  }

  const double normaliser = 1 / clipped_sum;
  double total = 0;
  for (std::size_t i = 0; i < species; ++i) {
    total += problem.y[i] *= normaliser * model_.inverse_weights[i];
  }
  if (model_.is_adiabatic()) problem.y[species] = T;
  cell.clipped_sum = clipped_sum;
  problem.temperature_K = T;
  problem.pressure_Pa = P;
  problem.density_kg_m3 = P / (gas_constant_J_kmol_K * T * total);
  problem.atol = options_.atol.value_or(default_atol);
  return Status::ok;
}

Status HostCells::read_concentrations(Cell& cell) const {
  CellProblem& problem = cell.problem;
  double largest = 0;
  for (std::size_t i = 0; i < model_.species_count(); ++i) {
    const double concentration = cells_.species(cell.index, i);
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
  problem.atol = options_.atol.value_or(default_concentration_atol(largest));
  return Status::ok;
}

// The input is its undershoot plus the clipped sum times the copy, so the sum of input and change
// can be formed without subtracting, and a species that burns out keeps its relative accuracy.
void HostCells::convert(const Cell& cell, std::span<const double> y, const CellOutput& out) const {
  const CellProblem& start = cell.problem;
  const std::size_t species = model_.species_count();
  double total = 0;
  double initial_total = 0;
  for (std::size_t i = 0; i < species; ++i) {
    const double input = cells_.species(cell.index, i);
    const double result = std::min(input, 0.0) + cell.clipped_sum * model_.weights[i] * y[i];
    out.species[i] = y[i] == start.y[i] ? input : result;
    total += y[i];
    initial_total += start.y[i];
  }
  if (!model_.is_gas()) return;
  out.temperature_K = model_.is_adiabatic() ? y[species] : start.temperature_K;
  const double compression = out.temperature_K / start.temperature_K * (total / initial_total);
  out.pressure_Pa =
      start.pressure_Pa * (model_.reactor == Reactor::constant_pressure ? 1 : compression);
}

void HostCells::write(const Cell& cell, std::span<const double> y) const {
  double T = 0;
  double P = 0;
  convert(cell, y, {T, P, {&cells_.species(cell.index, 0), cells_.species.item_stride}});
  // What the reactor holds fixed is not written, so that cells may share it.
  if (model_.is_adiabatic()) cells_.temperature_K[cell.index] = T;
  if (model_.is_gas() && model_.reactor != Reactor::constant_pressure) {
    cells_.pressure_Pa[cell.index] = P;
  }
}

void HostCells::set_status(std::size_t index, Status status) const {
  if (cells_.status) cells_.status[index] = status;
}

}  // namespace kindling
