// Gives a cell's results to the host, in the host's own terms.
#include <algorithm>
#include <cmath>

#include "host/host_cells.hpp"

namespace kindling {
namespace {

constexpr double formation_temperature_K = 298.15;

}  // namespace

// Adding the change keeps the rounding of the weights from drifting over many calls. But the input
// is also its undershoot plus the clipped sum times the copy, and in that form a species that burns
// out keeps its relative accuracy.
[[gnu::always_inline]] inline double HostCells::new_value(const Cell& cell, const CellEnd& end,
                                                          std::size_t i) const {
  if (cell.problem.holds(i)) return cell.problem.inputs.all(Input::held)[i].at(end.elapsed_s);
  const std::span<const double> y = end.y;
  const HostLayout::Species& host = layout_.species[i];
  if (host.is_quasi_steady) return cell.clipped_kg * host.value_per_kmol * y[model_.entries[i]];
  const double input = cells_.species(cell.index, host.item);
  if (y[i] == cell.problem.y[i]) return input;
  const double scale = cell.clipped_kg * host.value_per_kmol;
  if (y[i] > cell.problem.y[i] / 2 || cell.problem.y[i] < 0)
    return input + scale * (y[i] - cell.problem.y[i]);
  return std::min(input, 0.0) + scale * y[i];
}

// The copy has kept its energy. The host's cell is the copy and an undershoot, which must too.
double HostCells::new_temperature(Cell& cell, const CellEnd& end) const {
  const double first_K = cell.problem.initial(Input::temperature_K);
  if (!model_.unknowns.temperature)
    return cell.problem.inputs[Input::temperature_K].at(end.elapsed_s);
  const double T = end.y[model_.unknowns.temperature.first];
  if (!cell.undershoots || T == first_K) return T;
  std::vector<double>& amounts = cell.scratch;
  for (std::size_t i = 0; i < amounts.size(); ++i) {
    const HostLayout::Species& host = layout_.species[i];
    const double undershoot = std::min(host.read(cells_.species, cell.index), 0.0);
    amounts[i] = cell.problem.y[i] < 0 ? 0 : undershoot / (cell.clipped_kg * host.value_per_kmol);
  }
  const double due =
      model_.energy_of(amounts).at(first_K) + model_.energy_of(end.y.first(amounts.size())).at(T);
  for (std::size_t i = 0; i < amounts.size(); ++i) amounts[i] += end.y[i];
  return model_.energy_of(amounts).temperature_for(due, T).value_or(T);
}

double HostCells::new_pressure(const Cell& cell, const CellEnd& end, double T) const {
  const CellProblem& start = cell.problem;
  if (model_.kind.density == Density::from_pressure) {
    return start.inputs[Input::pressure_Pa].at(end.elapsed_s) / layout_.pressure_Pa;
  }
  double total = 0;
  double initial_total = 0;
  for (std::size_t i = 0; i < model_.species_count(); ++i) {
    total += end.y[i];
    initial_total += start.y[i];
  }
  const double compression = T / start.initial(Input::temperature_K) * (total / initial_total) /
                             start.inputs[Input::volume].at(end.elapsed_s);
  return start.initial(Input::pressure_Pa) * compression / layout_.pressure_Pa;
}

double HostCells::budget(const Cell& cell, double progress) const {
  return progress * cell.problem.initial(Input::density_kg_m3) / layout_.concentration_kmol_m3;
}

void HostCells::write_exchange(const Cell& cell, const CellEnd& end, const Table<double>& table,
                               std::size_t row) const {
  for (std::size_t k = 0; k < end.exchange.size(); ++k) {
    if (const auto item = layout_.item_of({.items = Items::per_exchange}, k))
      table(row, *item) = budget(cell, end.exchange[k]);
  }
}

Snapshot HostCells::snapshot(Cell& cell, const CellEnd& end, std::vector<double>& values) const {
  const std::size_t items = layout_.item_count;
  const std::size_t exchanges = cells_.exchange ? exchange_kinds * items : 0;
  values.assign(items + exchanges, 0);
  for (const double progress : end.progress) values.push_back(budget(cell, progress));
  for (std::size_t i = 0; i < model_.species_count(); ++i) {
    layout_.species[i].write(cell_major(values.data(), 0), 0, new_value(cell, end, i));
  }
  if (cells_.exchange) write_exchange(cell, end, cell_major(&values[items], 0), 0);
  Snapshot now{.cell = cell.index,
               .species = std::span(values).first(items),
               .budget = std::span(values).last(end.progress.size()),
               .exchange = std::span(values).subspan(items, exchanges)};
  if (!model_.kind.is_gas) return now;
  now.temperature_K = new_temperature(cell, end);
  now.pressure = new_pressure(cell, end, now.temperature_K);
  return now;
}

void HostCells::write(Cell& cell, const CellEnd& end) const {
  if (cells_.mean_rates || cells_.heat_release) write_rates(cell, end);
  if (!cells_.mean_rates) write_state(cell, end);
  if (cells_.elapsed_s) cells_.elapsed_s[cell.index] = end.elapsed_s;
  for (std::size_t r = 0; r < end.progress.size(); ++r)
    cells_.budget(cell.index, r) = budget(cell, end.progress[r]);
  if (cells_.exchange) write_exchange(cell, end, cells_.exchange, cell.index);
}

// What the reactor holds fixed is not written, so that cells may share it.
void HostCells::write_state(Cell& cell, const CellEnd& end) const {
  double T = new_temperature(cell, end);
  for (std::size_t i = 0; i < model_.species_count(); ++i) {
    layout_.species[i].write(cells_.species, cell.index, new_value(cell, end, i));
  }
  if (!model_.kind.is_gas) return;
  if (cells_.energy) T = balance_energy(cell, end.elapsed_s, T);
  if (model_.unknowns.temperature || cell.problem.inputs[Input::temperature_K].varies())
    cells_.temperature_K[cell.index] = T;
  const bool pressure_is_news = model_.kind.density == Density::given ||
                                layout_.gives_density(cells_) || Compression::acts_on(cell.problem);
  if (cells_.pressure && cells_.pressure.stride != 0 && pressure_is_news) {
    cells_.pressure[cell.index] = new_pressure(cell, end, T);
  }
}

// Returns the temperature. A host that tracks energy gets it conserved to rounding, and a
// temperature that agrees with it. Where the supply has no closed form, the energy follows
// the temperature.
double HostCells::balance_energy(Cell& cell, double elapsed_s, double integrated_K) const {
  const CellProblem& start = cell.problem;
  MixtureEnergy mixture = mixture_energy(cell);
  double& energy = cells_.energy[cell.index];
  const auto lacks_closed_form = [&](auto term) {
    return !term.has_closed_form(model_.kind) && term.acts_on(start);
  };
  if (!start.series.empty() || any_term(lacks_closed_form)) {
    energy = mixture.at(integrated_K) / layout_.energy_J;
    return integrated_K;
  }
  if (cells_.energy_source) energy += elapsed_s * cells_.energy_source[cell.index];
  const double volume_m3 = layout_.per_volume ? 1 : 1 / start.initial(Input::density_kg_m3);
  energy += elapsed_s * start.inputs[Input::pressure_Pa].slope * volume_m3 / layout_.energy_J;
  return mixture.temperature_for(energy * layout_.energy_J, integrated_K).value_or(integrated_K);
}

void HostCells::write_rates(Cell& cell, const CellEnd& end) const {
  const CellProblem& start = cell.problem;
  std::vector<double>& kmol_per_s = cell.scratch;
  const std::span<const Signal> sources = start.inputs.all(Input::species_source);
  const bool reacted = start.reacts && end.elapsed_s > 0;
  for (std::size_t i = 0; i < kmol_per_s.size(); ++i) {
    kmol_per_s[i] = reacted ? cell.clipped_kg * ((end.y[i] - start.y[i]) / end.elapsed_s -
                                                 (sources.empty() ? 0 : sources[i].value))
                            : 0;
    const HostLayout::Species& host = layout_.species[i];
    if (cells_.mean_rates)
      host.write(cells_.mean_rates, cell.index, kmol_per_s[i] * host.value_per_kmol);
  }
  if (!cells_.heat_release) return;
  MixtureEnergy change(model_.kinetics.thermo, kmol_per_s, EnergyKind::enthalpy);
  cells_.heat_release[cell.index] = -change.at(formation_temperature_K) / layout_.energy_J;
}

void HostCells::write_nothing(std::size_t index) const {
  for_each_number_field([&](auto member, const CellField& field) {
    const auto table = as_table(member(cells_));
    if constexpr (std::is_assignable_v<decltype(table(0, 0)), double>) {
      if (field.role != CellField::output || field.items == Items::per_derivative || !table) return;
      const std::size_t items = item_count(field, model_.mechanism);
      for (std::size_t k = 0; k < items; ++k) {
        if (const auto item = layout_.item_of(field, k)) table(index, *item) = 0;
      }
    }
  });
}

void HostCells::write_sensitivity(const Table<double>& table, std::size_t row,
                                  std::span<const double> values) const {
  const std::size_t first_species = model_.mechanism.reactions.size() + 2;
  for (std::size_t k = 0; k < first_species + model_.species_count(); ++k) {
    const std::size_t item =
        k < first_species ? k : first_species + layout_.species[k - first_species].item;
    table(row, item) = values.empty() ? NAN : values[k];
  }
}

void HostCells::write_sensitivity(std::size_t index, std::span<const double> values,
                                  Status status) const {
  if (cells_.sensitivity) write_sensitivity(cells_.sensitivity, index, values);
  if (cells_.sensitivity_status) cells_.sensitivity_status[index] = status;
}

void HostCells::write_status(std::size_t index, Status status, std::int32_t cost,
                             std::int32_t failed_reaction) const {
  if (cells_.failed_reaction) cells_.failed_reaction[index] = failed_reaction;
  if (cells_.status) cells_.status[index] = status;
  if (cells_.cost) cells_.cost[index] = cost;
}

}  // namespace kindling
