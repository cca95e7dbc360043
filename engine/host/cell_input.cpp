// Checks one of the host's cells and restates it as a CellProblem.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "host/host_cells.hpp"
#include "host/host_gas.hpp"
#include "host/option_fields.hpp"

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
  const auto is_unknown = [&](auto term) { return !term.has_closed_form(model_.kind); };
  const auto moves_unknown = [&](auto term) { return term.moves_species && is_unknown(term); };
  return {.energy = model_.unknowns.temperature && has_term(cells_, forcing_, is_unknown),
          .exchange = cells_.exchange || has_term(cells_, forcing_, moves_unknown),
          .progress = static_cast<bool>(cells_.budget),
          .every_species = static_cast<bool>(cells_.exchange)};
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
  const Status status = model_.kind.is_gas ? read_gas(cell, needs_energy) : read_box(cell);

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

Status HostCells::read_gas(Cell& cell, bool needs_energy) const {
  CellProblem& problem = cell.problem;
  const std::span<double> amounts = std::span(problem.y).first(model_.species_count());
  HostGas<double> gas = kindling::read_gas(cells_, cell.index, layout_, model_, amounts);
  if (const Status status = check_mixture(gas, cells_, options_); status != Status::ok)
    return status;
  const double normaliser = 1 / gas.clipped_mass;
  for (double& amount : amounts) amount = std::max(amount, 0.0) * normaliser;
  cell.clipped_kg = gas.clipped_mass;
  cell.undershoots = gas.lowest_mass < 0;
  problem.inputs[Input::temperature_K] = {gas.temperature_K};
  if (const Status status = read_inputs(cell); status != Status::ok) return status;
  keep_deficits(cell);
  gas.clipped_moles = gas.clipped_mass * std::accumulate(amounts.begin(), amounts.end(), 0.0);

  // A series takes the place of the host's value.
  Signal& pressure = problem.inputs[Input::pressure_Pa];
  const double T = gas.temperature_K = problem.initial(Input::temperature_K);
  if (pressure.series != nullptr) gas.pressure_Pa = pressure.value;
  const bool from_density = layout_.gives_density(cells_) && pressure.series == nullptr;
  gas.apply_gas_law(from_density);
  pressure.value = gas.pressure_Pa;
  problem.inputs[Input::density_kg_m3] = {gas.density_kg_m3};
  if (const Block block = model_.unknowns.temperature) problem.y[block.first] = T;
  problem.reacts = T >= options_.min_temperature_K;
  problem.atol = atol_for(options_, default_atol);
  if (Flow::acts_on(problem)) {
    MixtureEnergy inflow(model_.kinetics.thermo, amounts, EnergyKind::enthalpy);
    problem.inputs[Input::inflow_enthalpy_J_kg] = {inflow.at(T)};
  }
  const bool is_beyond_fits = needs_energy ? model_.energy_of(amounts).is_beyond_fits(T)
                                           : T > model_.kinetics.thermo.hottest_K;
  return is_beyond_fits ? Status::beyond_thermo : check_pressure(gas, from_density);
}

MixtureEnergy HostCells::mixture_energy(Cell& cell) const {
  for (std::size_t i = 0; i < cell.scratch.size(); ++i) {
    const HostLayout::Species& host = layout_.species[i];
    cell.scratch[i] = host.read(cells_.species, cell.index) / host.value_per_kmol;
  }
  return model_.energy_of(cell.scratch);
}

Status HostCells::read_box(Cell& cell) const {
  CellProblem& problem = cell.problem;
  for (std::size_t i = 0; i < model_.species_count(); ++i) {
    problem.y[i] = layout_.species[i].read(cells_.species, cell.index);
    if (!std::isfinite(problem.y[i])) return Status::not_finite;
  }
  const std::optional<std::size_t> time = model_.formula_plan.time;
  std::vector<Signal>& signals = problem.inputs.all(Input::parameter);
  for (const std::size_t p : model_.formula_plan.supplied_list) {
    const double otherwise = p == time ? problem.start_s : 1;
    const Column<const double> column = parameters_.column(p);
    const double value = column ? column[cell.index] : otherwise;
    signals[p] = {value, p == time ? 1.0 : 0.0};
    if (!std::isfinite(value)) return Status::not_finite;
    if (const CellField& field = parameters_.field(p); column && !field.allows(value))
      return field.range == CellField::positive ? Status::bad_temperature : Status::bad_input;
  }
  Status status = read_inputs(cell);
  if (status == Status::ok) status = clip_concentrations(cell);
  keep_deficits(cell);
  return status;
}

Status HostCells::clip_concentrations(Cell& cell) const {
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
  const double factor = layout_.to_si(field, item, cell.clipped_kg);
  return field.unit == CellField::species ? factor * layout_.species[item].kmol_per_kg : factor;
}

Status HostCells::read_inputs(Cell& cell) const {
  Status status = Status::ok;
  for_each_number_field([&](auto member, const CellField& field) {
    if (!field.signal) return;
    const auto table = as_table(member(cells_));
    std::vector<Signal>& signals = cell.problem.inputs.all(*field.signal);
    if (field.items == Items::per_species) signals.resize(table ? model_.species_count() : 0);
    for (std::size_t k = 0; k < signals.size(); ++k) {
      const std::optional<std::size_t> item = table ? layout_.item_of(field, k) : std::nullopt;
      const double value =
          item ? table(cell.index, *item) * to_si(field, k, cell) : field.if_absent;
      field.is_slope ? void(signals[k].slope = value) : void(signals[k] = {value});
      if (!item || (std::isnan(value) && std::isnan(field.if_absent))) continue;
      const bool is_massless = field.items == Items::per_species && model_.is_quasi_steady(k);
      const bool is_fixed =
          field.signal == Input::deposition_per_s && model_.mechanism.species[k].fixed;
      if (!field.allows(value) || ((is_massless || is_fixed) && value != 0))
        status = Status::bad_input;
      if (!std::isfinite(value) && value != field.if_absent) status = Status::not_finite;
    }
  });
  follow_series(cell);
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
