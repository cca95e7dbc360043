// Checks one of the host's cells and restates it as a CellProblem.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "host/composition.hpp"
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

// The check needs each supply that may lack a closed form.
IntegralChoice HostCells::choose_integrals() const {
  const auto has = [&](Input input) {
    bool found = forcing_.has(input);
    for_each_number_field([&](auto member, const CellField& field) {
      found = found || (field.signal == input && member(cells_));
    });
    return found;
  };
  const bool has_flow = has(Input::residence_time_s);
  const bool has_work = has(Input::volume) ||
                        (has(Input::pressure_Pa) && model_.kind.density == Density::from_pressure);
  return {.energy =
              model_.unknowns.temperature && (has_flow || has_work || has(Input::heat_loss_W_m3_K)),
          .exchange = has_flow || has(Input::deposition_per_s) || cells_.exchange,
          .progress = static_cast<bool>(cells_.budget)};
}

Status HostCells::read(std::size_t index, double duration_s, Cell& cell, bool needs_energy) const {
  if (cells_.dt_s) duration_s = cells_.dt_s[index];
  cell.index = index;
  cell.problem.duration_s = duration_s;
  cell.problem.rtol = options_.rtol;
  cell.problem.rate_scale = 1;
  cell.problem.has_moved_on = false;
  cell.problem.start_s = cells_.start_s ? cells_.start_s[index] : 0;
  if (!std::isfinite(cell.problem.start_s + duration_s)) return Status::not_finite;
  if (duration_s < 0) return Status::bad_dt;
  cell.problem.inputs[Input::pressure_Pa] = cell.problem.inputs[Input::volume] = {1};
  Status status = model_.is_gas ? read_composition(cell) : read_concentrations(cell);
  if (status == Status::ok && model_.is_gas) status = read_temperature(cell);
  if (status == Status::ok) status = read_inputs(cell);
  if (status != Status::ok) return status;
  follow_series(cell);
  if (!model_.is_gas) status = close_concentrations(cell);
  keep_deficits(cell);
  if (model_.is_gas) status = close_gas(cell, needs_energy);

  std::vector<Signal>& inflow = cell.problem.inputs.all(Input::inflow);
  inflow.resize(Flow::acts_on(cell.problem) ? model_.species_count() : 0);
  for (std::size_t i = 0; i < inflow.size(); ++i) inflow[i] = {cell.problem.y[i]};
  return status;
}

// A source that refills an undershoot gives the reactions nothing, so the copy keeps that one.
void HostCells::keep_deficits(Cell& cell) const {
  const std::span<const Signal> sources = cell.problem.inputs.all(Input::species_source);
  for (std::size_t i = 0; i < sources.size(); ++i) {
    const HostLayout::Species& host = layout_.species[i];
    const double value = host.read(cells_.species, cell.index);
    if (value < 0 && (sources[i].value > 0 || sources[i].varies()) && !cell.problem.holds(i))
      cell.problem.y[i] = value / (cell.clipped_kg * host.value_per_kmol);
  }
}

// Finds what follows from T, the composition, and the pressure or the density.
Status HostCells::close_gas(Cell& cell, bool needs_energy) const {
  CellProblem& problem = cell.problem;
  const double T = problem.initial(Input::temperature_K);
  const std::span<const double> amounts = std::span(problem.y).first(model_.species_count());
  if (needs_energy ? model_.energy_of(amounts).is_beyond_fits(T)
                   : T > model_.kinetics.thermo.hottest_K)
    return Status::beyond_thermo;
  if (const Block block = model_.unknowns.temperature) problem.y[block.first] = T;
  problem.reacts = T >= options_.min_temperature_K;
  problem.atol = atol_for(options_, default_atol);
  if (Flow::acts_on(problem)) {
    MixtureEnergy inflow(model_.kinetics.thermo, amounts, EnergyKind::enthalpy);
    problem.inputs[Input::inflow_enthalpy_J_kg] = {inflow.at(T)};
  }

  const double pressure_per_density =
      gas_constant_J_kmol_K * T * std::accumulate(amounts.begin(), amounts.end(), 0.0);
  double& density = problem.inputs[Input::density_kg_m3].value;
  double& pressure = problem.inputs[Input::pressure_Pa].value;
  const bool follows_series = problem.inputs[Input::pressure_Pa].series != nullptr;
  if (cells_.density) density = cells_.density[cell.index] * layout_.density_kg_m3;
  if (!follows_series && (cells_.density || layout_.per_volume)) {
    if (density <= 0) return Status::bad_density;
    pressure = density * pressure_per_density;
  } else {
    if (!follows_series) pressure = cells_.pressure[cell.index] * layout_.pressure_Pa;
    if (pressure <= 0) return Status::bad_pressure;
    density = pressure / pressure_per_density;
  }
  return std::isfinite(pressure) ? Status::ok : Status::not_finite;
}

Status HostCells::read_composition(Cell& cell) const {
  std::vector<double>& y = cell.problem.y;
  const std::size_t species = model_.species_count();
  Composition masses;
  for (std::size_t i = 0; i < species; ++i) {
    const HostLayout::Species& host = layout_.species[i];
    const double mass = host.read(cells_.species, cell.index) * host.kg_per_value;
    masses.sum += mass;
    masses.lowest = std::min(masses.lowest, mass);
    masses.clipped_sum += y[i] = std::max(mass, 0.0);
  }
  if (const Status status = masses.check(options_, layout_.per_volume); status != Status::ok)
    return status;

  const double normaliser = 1 / masses.clipped_sum;
  for (std::size_t i = 0; i < species; ++i) y[i] *= normaliser * layout_.species[i].kmol_per_kg;
  cell.clipped_kg = masses.clipped_sum;
  cell.undershoots = masses.lowest < 0;
  cell.problem.inputs[Input::density_kg_m3] = {layout_.per_volume ? masses.sum : 1};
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
  problem.inputs[Input::temperature_K] = {T};
  return Status::ok;
}

MixtureEnergy HostCells::mixture_energy(Cell& cell) const {
  for (std::size_t i = 0; i < cell.scratch.size(); ++i) {
    const HostLayout::Species& host = layout_.species[i];
    cell.scratch[i] = host.read(cells_.species, cell.index) / host.value_per_kmol;
  }
  return model_.energy_of(cell.scratch);
}

Status HostCells::read_concentrations(Cell& cell) const {
  CellProblem& problem = cell.problem;
  for (std::size_t i = 0; i < model_.species_count(); ++i) {
    problem.y[i] = layout_.species[i].read(cells_.species, cell.index);
    if (!std::isfinite(problem.y[i])) return Status::not_finite;
  }
  const std::optional<std::size_t> time = model_.formula_plan.time;
  std::vector<Signal>& signals = problem.inputs.all(Input::parameter);
  std::ranges::fill(signals, Signal());  // the last call may have supplied others
  for (const std::size_t p : model_.formula_plan.supplied_list) {
    const double otherwise = p == time ? problem.start_s : 1;
    const double value = parameters_[p] ? parameters_[p][cell.index] : otherwise;
    signals[p] = {value, p == time ? 1.0 : 0.0};
    if (!std::isfinite(value)) return Status::not_finite;
    if (!parameters_[p]) continue;
    const CellField field = parameter_field(model_.mechanism.formulas.parameters[p].name);
    if (!field.allows(value))
      return field.range == CellField::positive ? Status::bad_temperature : Status::bad_input;
  }
  return Status::ok;
}

Status HostCells::close_concentrations(Cell& cell) const {
  CellProblem& problem = cell.problem;
  double largest = 0;
  double largest_variable = 0;
  double lowest = 0;
  for (std::size_t i = 0; i < model_.species_count(); ++i) {
    double& y = problem.y[i];
    if (problem.holds(i)) y = problem.inputs.all(Input::held)[i].value;
    lowest = std::min(lowest, y);
    largest = std::max(largest, y);
    if (!model_.mechanism.species[i].fixed) largest_variable = std::max(largest_variable, y);
    y = std::max(y, 0.0);
  }
  problem.atol = atol_for(options_, default_concentration_atol(largest, largest_variable));
  const double rounding = options_.species_atol.empty() ? 10 * problem.atol : 0;
  return lowest >= -options_.max_undershoot * largest_variable - rounding
             ? Status::ok
             : Status::negative_species;
}

double HostCells::to_si(const CellField& field, std::size_t item, const Cell& cell) const {
  const double factor = layout_.to_si(field.unit, item, cell.clipped_kg);
  return field.unit == CellField::species ? factor * layout_.species[item].kmol_per_kg : factor;
}

Status HostCells::read_inputs(Cell& cell) const {
  Status status = Status::ok;
  for_each_number_field([&](auto member, const CellField& field) {
    if (!field.signal) return;
    const auto table = as_table(member(cells_));
    std::vector<Signal>& signals = cell.problem.inputs.all(*field.signal);
    if (field.items == CellField::per_species) signals.resize(table ? model_.species_count() : 0);
    for (std::size_t k = 0; k < signals.size(); ++k) {
      const std::optional<std::size_t> item = table ? layout_.item_of(field, k) : std::nullopt;
      const double value =
          item ? table(cell.index, *item) * to_si(field, k, cell) : field.if_absent;
      field.is_slope ? void(signals[k].slope = value) : void(signals[k] = {value});
      if (!item || (std::isnan(value) && std::isnan(field.if_absent))) continue;
      const bool is_massless = field.items == CellField::per_species && model_.is_quasi_steady(k);
      const bool is_fixed =
          field.signal == Input::deposition_per_s && model_.mechanism.species[k].fixed;
      if (!field.allows(value) || ((is_massless || is_fixed) && value != 0))
        status = Status::bad_input;
      if (!std::isfinite(value) && value != field.if_absent) status = Status::not_finite;
    }
  });
  return status;
}

void HostCells::follow_series(Cell& cell) const {
  CellProblem& problem = cell.problem;
  problem.series.clear();
  problem.inputs.all(Input::held).clear();
  for (const std::size_t owner : {every_cell, cell.index}) {
    for (const BoundSeries& bound : forcing_.of(owner)) {
      std::vector<Signal>& signals = problem.inputs.all(bound.input());
      if (signals.empty()) signals.resize(model_.species_count(), {bound.field.if_absent});
      const double scale = bound.input() == Input::volume
                               ? 1 / bound.series.before(problem.start_s, 0)
                               : to_si(bound.field, bound.item, cell);
      signals[bound.item] = Signal::of(bound.series, scale, problem.start_s);
      problem.series.push_back(&bound.series);
    }
  }
}

}  // namespace kindling
