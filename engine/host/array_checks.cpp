#include "host/array_checks.hpp"

#include <fmt/format.h>
#include <kindling/error.hpp>

namespace kindling {
namespace {

template <class Array>
void require_array(const Array& array, const char* name) {
  if (!array) throw Error(fmt::format("the {} array is missing", name));
}

template <class Array>
void forbid(const Array& array, const char* name, const char* reason) {
  if (array) throw Error(fmt::format("the {} array cannot be used {}", name, reason));
}

void require_own_places(bool present, std::ptrdiff_t stride, const Cells& cells, const char* name) {
  if (!present || stride != 0 || cells.count < 2) return;
  throw Error(fmt::format("the {} array is written, so its cell stride cannot be 0", name));
}

template <class T>
void require_own_places(const Column<T>& column, const Cells& cells, const char* name) {
  require_own_places(static_cast<bool>(column), column.stride, cells, name);
}

template <class T>
void require_every_species(const Table<T>& table, const HostLayout& layout, const char* name) {
  if (table.items == nullptr) return;
  for (const HostLayout::Species& host : layout.species) {
    if (table.items[host.item] != nullptr) continue;
    throw Error(fmt::format("pointer {} of the {} array is null", host.item, name));
  }
}

void check_thermodynamic_arrays(const Cells& cells, const ReactorModel& model,
                                const HostLayout& layout) {
  if (!model.is_adiabatic()) {
    const char* const reason = model.is_gas() ? "in an isothermal reactor" : "with a KPP model";
    forbid(cells.energy, "energy", reason);
    forbid(cells.energy_source, "energy_source", reason);
    forbid(cells.pressure_rate, "pressure_rate", reason);
    forbid(cells.stop_temperature_K, "stop_temperature_K", reason);
  }
  if (!model.is_gas()) return forbid(cells.heat_release, "heat_release", "with a KPP model");
  if (model.reactor == Reactor::constant_volume) {
    forbid(cells.pressure_rate, "pressure_rate", "where the internal energy is balanced");
  }
  require_array(cells.temperature_K, "temperature_K");
  if (layout.per_volume) return forbid(cells.density, "density", "where the species give it");
  if (!cells.density) require_array(cells.pressure, "pressure");
}

}  // namespace

void check_arrays(const Cells& cells, const ReactorModel& model, const HostLayout& layout) {
  if (cells.count == 0) return;
  require_array(cells.species, "species");
  require_every_species(cells.species, layout, "species");
  require_every_species(cells.species_source, layout, "species_source");
  require_every_species(cells.mean_rates, layout, "mean_rates");
  check_thermodynamic_arrays(cells, model, layout);
  if (model.kinetics.coefficients.multiplier_count == 0) {
    forbid(cells.rate_multipliers, "rate_multipliers", "without multiplied_reactions");
  }
  if (cells.mean_rates) check_output(cells.mean_rates, cells, "mean_rates");
  require_own_places(cells.status, cells, "status");
  require_own_places(cells.cost, cells, "cost");
  require_own_places(cells.heat_release, cells, "heat_release");
  require_own_places(cells.elapsed_s, cells, "elapsed_s");
}

void check_writable_state(const Cells& cells, const ReactorModel& model) {
  if (cells.mean_rates) return;
  check_output(cells.species, cells, "species");
  if (model.is_adiabatic()) require_own_places(cells.temperature_K, cells, "temperature_K");
  require_own_places(cells.energy, cells, "energy");
}

void check_output(const Table<double>& table, const Cells& cells, const char* name) {
  if (cells.count > 0) require_array(table, name);
  require_own_places(true, table.cell_stride, cells, name);
}

}  // namespace kindling
