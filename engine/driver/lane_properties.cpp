#include "driver/lane_properties.hpp"

namespace kindling::KINDLING_ISA {
namespace {

void write_failure(const PropertyTask& task, std::size_t cell) {
  const auto clear = [&](const auto& array) {
    if (!array) return;
    if constexpr (requires { array.stride; }) {
      array[cell] = NAN;
    } else {
      for (const HostLayout::Species& host : task.layout.species) host.write(array, cell, NAN);
    }
  };
  for_each_property([&](auto member) { clear(member(task.properties)); });
  clear(task.viscosity);
  clear(task.conductivity);
  clear(task.diffusion);
}

HostGas<double> in_lane(const HostGas<Real>& gas, std::size_t lane) {
  const auto& [a, b, c, d, e, f, g, h, i] = gas;
  const auto copy = [&](const auto&... all) { return HostGas<double>{get_lane(all, lane)...}; };
  return copy(a, b, c, d, e, f, g, h, i);
}

}  // namespace

LaneProperties::LaneProperties(const ReactorModel& model)
    : model_(model), thermo_(model.kinetics.thermo), amounts_(zeros(model.species_count())) {}

std::size_t LaneProperties::find(const PropertyTask& task, std::size_t first, std::size_t count) {
  const Cells& cells = task.cells;
  std::array<std::ptrdiff_t, lane_count> chosen{};
  std::size_t used = 0;
  for (std::size_t cell = first; cell < first + count; ++cell) {
    if (!cells.mask || cells.mask[cell] != 0) chosen[used++] = static_cast<std::ptrdiff_t>(cell);
    if (cells.status) cells.status[cell] = Status::ok;
  }
  if (used == 0) return 0;
  std::fill(chosen.begin() + static_cast<std::ptrdiff_t>(used), chosen.end(), chosen[0]);
  const auto gather = [&](const double* column, std::ptrdiff_t stride) {
    Real values(0.0);
    for (std::size_t lane = 0; lane < lane_count; ++lane)
      values.lanes[lane] = column[chosen[lane] * stride];
    return values;
  };

  HostGas<Real> all;
  MixedFits<Real> fits(model_.kinetics.thermo, amounts_, model_.energy_kind());
  all.read(cells, task.layout, gather, amounts_, fits);
  const auto [energy, heat_capacity] = fits.evaluate(all.temperature_K);
  Mask is_beyond_fits = fits.is_beyond_fits(all.temperature_K);
  if (task.properties.species_enthalpies || task.conductivity)
    thermo_.update(WideTemperature(all.temperature_K));
  if (task.has_transport()) {
    find_transport(task, all);
    is_beyond_fits = is_beyond_fits | (all.temperature_K < TransportTable::coldest_K) |
                     (all.temperature_K > TransportTable::hottest_K);
  }

  std::size_t failed = 0;
  for (std::size_t lane = 0; lane < used; ++lane) {
    const auto cell = static_cast<std::size_t>(chosen[lane]);
    const HostGas<double> gas = in_lane(all, lane);
    Status status = check_mixture(gas, cells, task.options);
    if (status == Status::ok && any(is_beyond_fits & only_lane(lane)))
      status = Status::beyond_thermo;
    if (status == Status::ok) status = check_pressure(gas, task.layout.gives_density(cells));
    status == Status::ok
        ? write(task, cell, lane, gas, {get_lane(energy, lane), get_lane(heat_capacity, lane)})
        : write_failure(task, cell);
    if (cells.status) cells.status[cell] = status;
    failed += status == Status::ok ? 0 : 1;
  }
  return failed;
}

void LaneProperties::find_transport(const PropertyTask& task, const HostGas<Real>& gas) {
  if (!transport_) transport_.emplace(*model_.transport);
  transport_->set_state(gas.temperature_K, amounts_);
  const Units& units = task.layout.units;
  if (task.viscosity) viscosity_ = transport_->viscosity() * (units.length_m / units.mass_kg);
  if (task.conductivity)
    conductivity_ =
        transport_->conductivity(thermo_.heat_capacity()) / (units.mass_kg * units.length_m);
  if (!task.diffusion) return;
  diffusion_.resize(amounts_.size());
  transport_->find_diffusion(diffusion_);
  const Real factor = 1.0 / (gas.density_kg_m3 * (units.length_m * units.length_m));
  for (Real& value : diffusion_) value *= factor;
}

void LaneProperties::write_transport(const PropertyTask& task, std::size_t cell,
                                     std::size_t lane) const {
  if (task.viscosity) task.viscosity[cell] = get_lane(viscosity_, lane);
  if (task.conductivity) task.conductivity[cell] = get_lane(conductivity_, lane);
  for (std::size_t i = 0; task.diffusion && i < diffusion_.size(); ++i)
    task.layout.species[i].write(task.diffusion, cell, get_lane(diffusion_[i], lane));
}

void LaneProperties::write(const PropertyTask& task, std::size_t cell, std::size_t lane,
                           const HostGas<double>& gas, MixtureEnergy::Value balanced) const {
  const HostLayout& layout = task.layout;
  const Cells& cells = task.cells;
  const Properties& out = task.properties;
  write_transport(task, cell, lane);
  const double T = gas.temperature_K;
  if (cells.energy) cells.temperature_K[cell] = T;
  if (layout.gives_density(cells) && cells.pressure && cells.pressure.stride != 0)
    cells.pressure[cell] = gas.pressure_Pa / layout.pressure_Pa;
  if (out.density) out.density[cell] = gas.density_kg_m3 / layout.density_kg_m3;
  const double gas_constant = gas_constant_J_kmol_K * gas.moles;
  const double work = model_.energy_kind() == EnergyKind::internal ? gas_constant : 0;
  const auto give = [cell, unit = task.layout.energy_J](const Column<double>& column,
                                                        double value) {
    if (column) column[cell] = value / unit;
  };
  give(out.enthalpy, balanced.energy + work * T);
  give(out.internal_energy, balanced.energy + (work - gas_constant) * T);
  give(out.cp, balanced.heat_capacity + work);
  give(out.cv, balanced.heat_capacity + work - gas_constant);
  give(out.gas_constant, gas_constant);
  for (std::size_t i = 0; out.species_enthalpies && i < amounts_.size(); ++i) {
    const HostLayout::Species& host = layout.species[i];
    const double molar = gas_constant_J_kmol_K * T * get_lane(thermo_.enthalpy()[i], lane);
    host.write(out.species_enthalpies, cell, molar / (host.value_per_kmol * layout.energy_J));
  }
}

}  // namespace kindling::KINDLING_ISA
