#include "driver/lane_properties.hpp"

#include "host/composition.hpp"
#include "host/property_fields.hpp"

namespace kindling::KINDLING_ISA {
namespace {

void write_failure(const PropertyTask& task, std::size_t cell) {
  for_each_property([&](auto member) {
    const auto& array = member(task.properties);
    if (!array) return;
    if constexpr (requires { array.stride; }) {
      array[cell] = NAN;
    } else {
      for (const HostLayout::Species& host : task.layout.species) host.write(array, cell, NAN);
    }
  });
}

}  // namespace

LaneProperties::LaneProperties(const ReactorModel& model)
    : model_(model), thermo_(model.kinetics.thermo), amounts_(zeros(model.species_count())) {}

LaneProperties::Gas LaneProperties::read_species(const PropertyTask& task) {
  const std::span<const HostLayout::Species> species = task.layout.species;
  const Table<double> table = task.cells.species;
  std::array<std::ptrdiff_t, lane_count> offsets;
  for (std::size_t lane = 0; lane < lane_count; ++lane)
    offsets[lane] = static_cast<std::ptrdiff_t>(cells_[lane]) * table.cell_stride;
  Gas sums;
  for (std::size_t i = 0; i < species.size(); ++i) {
    if (species[i].is_quasi_steady) continue;
    const double* const first = &table(0, species[i].item);
    Real mass(0.0);
    for (std::size_t lane = 0; lane < lane_count; ++lane) mass.lanes[lane] = first[offsets[lane]];
    mass *= species[i].kg_per_value;
    amounts_[i] = mass * species[i].kmol_per_kg;
    sums.sum += mass;

    sums.lowest = min(sums.lowest, mass);
    sums.moles += amounts_[i];
  }
  sums.clipped_sum = sums.sum;
  sums.clipped_moles = sums.moles;
  for (std::size_t i = 0; any(sums.lowest < 0.0) && i < species.size(); ++i) {
    const Real undershoot = min(amounts_[i], 0.0);
    sums.clipped_sum -= undershoot / species[i].kmol_per_kg;
    sums.clipped_moles -= undershoot;
  }
  return sums;
}

std::size_t LaneProperties::find(const PropertyTask& task, std::size_t first, std::size_t count) {
  const Cells& cells = task.cells;
  const auto is_masked = [&](std::size_t cell) { return cells.mask && cells.mask[cell] == 0; };
  std::size_t used = 0;
  for (std::size_t cell = first; cell < first + count; ++cell) {
    if (!is_masked(cell))
      cells_[used++] = cell;
    else if (cells.status)
      cells.status[cell] = Status::ok;
  }
  if (used == 0) return 0;
  std::fill(cells_.begin() + static_cast<std::ptrdiff_t>(used), cells_.end(), cells_[0]);
  const auto gather = [&](const Column<double>& column) {
    Real values(0.0);
    for (std::size_t lane = 0; lane < lane_count; ++lane) values.lanes[lane] = column[cells_[lane]];
    return values;
  };

  Gas gas = read_species(task);
  gas.T = gather(cells.temperature_K);
  MixedFits<Real> fits(model_.kinetics.thermo, amounts_, model_.energy_kind());
  if (cells.energy)
    gas.T = fits.find_temperature(gather(cells.energy) * task.layout.energy_J, gas.T);
  const auto [energy, heat_capacity] = fits.evaluate(gas.T);
  const Real work =
      model_.energy_kind() == EnergyKind::internal ? gas_constant_J_kmol_K * gas.moles : 0.0;
  gas.enthalpy = energy + work * gas.T;
  gas.cp = heat_capacity + work;
  gas.is_beyond_fits = fits.is_beyond_fits(gas.T);
  if (task.properties.species_enthalpies) thermo_.update(Temperature(gas.T));

  std::size_t failed = 0;
  for (std::size_t lane = 0; lane < used; ++lane) {
    Status status = check(task, lane, gas);
    if (status == Status::ok) status = write(task, lane, gas);
    if (status != Status::ok) write_failure(task, cells_[lane]);
    if (cells.status) cells.status[cells_[lane]] = status;
    failed += status == Status::ok ? 0 : 1;
  }
  return failed;
}

Status LaneProperties::check(const PropertyTask& task, std::size_t lane, const Gas& gas) const {
  const Composition composition{get_lane(gas.sum, lane), get_lane(gas.clipped_sum, lane),
                                get_lane(gas.lowest, lane)};
  const Status status = composition.check(task.options, task.layout.per_volume);
  if (status != Status::ok) return status;
  const double T = get_lane(gas.T, lane);
  if (std::isfinite(T)) {
    if (T <= 0) return Status::bad_temperature;
    return any(gas.is_beyond_fits & only_lane(lane)) ? Status::beyond_thermo : Status::ok;
  }
  const Column<double>& energy = task.cells.energy;
  return energy && std::isfinite(energy[cells_[lane]]) ? Status::bad_energy : Status::not_finite;
}

Status LaneProperties::write(const PropertyTask& task, std::size_t lane, const Gas& gas) const {
  const HostLayout& layout = task.layout;
  const Cells& cells = task.cells;
  const Properties& out = task.properties;
  const std::size_t cell = cells_[lane];
  const double T = get_lane(gas.T, lane);
  const double RT = gas_constant_J_kmol_K * T;
  const double pressure_per_density =
      RT * get_lane(gas.clipped_moles, lane) / get_lane(gas.clipped_sum, lane);
  const bool has_density = cells.density || layout.per_volume;
  const double density = cells.density ? cells.density[cell] * layout.density_kg_m3
                         : layout.per_volume
                             ? get_lane(gas.sum, lane)
                             : cells.pressure[cell] * layout.pressure_Pa / pressure_per_density;
  if (density <= 0) return has_density ? Status::bad_density : Status::bad_pressure;
  if (!std::isfinite(density)) return Status::not_finite;

  if (cells.energy) cells.temperature_K[cell] = T;
  if (has_density && cells.pressure && cells.pressure.stride != 0)
    cells.pressure[cell] = density * pressure_per_density / layout.pressure_Pa;
  if (out.density) out.density[cell] = density / layout.density_kg_m3;
  const double gas_constant = gas_constant_J_kmol_K * get_lane(gas.moles, lane);
  const auto give = [cell, unit = layout.energy_J](const Column<double>& column, double value) {
    if (column) column[cell] = value / unit;
  };
  give(out.enthalpy, get_lane(gas.enthalpy, lane));
  give(out.internal_energy, get_lane(gas.enthalpy, lane) - gas_constant * T);
  give(out.cp, get_lane(gas.cp, lane));
  give(out.cv, get_lane(gas.cp, lane) - gas_constant);
  give(out.gas_constant, gas_constant);
  for (std::size_t i = 0; out.species_enthalpies && i < amounts_.size(); ++i) {
    const HostLayout::Species& host = layout.species[i];
    host.write(
        out.species_enthalpies, cell,
        RT * get_lane(thermo_.enthalpy()[i], lane) / (host.value_per_kmol * layout.energy_J));
  }
  return Status::ok;
}

}  // namespace kindling::KINDLING_ISA
