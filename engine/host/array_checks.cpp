#include "host/array_checks.hpp"

#include <fmt/format.h>
#include <kindling/error.hpp>

namespace kindling {
namespace {

template <class Array>
void require_array(const Array& array, const char* name) {
  if (!array) throw Error(fmt::format("the {} array is missing", name));
}

// Why the reactor cannot use a field, or null.
const char* objection(CellField::Needs needs, const ReactorModel& model) {
  if (needs == CellField::nothing) return nullptr;
  if (needs == CellField::multipliers) {
    return model.kinetics.coefficients.multiplier_count > 0 ? nullptr
                                                            : "without multiplied_reactions";
  }
  if (!model.is_gas) return "with a KPP model";
  if (needs == CellField::gas) return nullptr;
  if (model.kind.energy == Energy::none) return "in an isothermal reactor";
  const bool is_met = needs == CellField::energy_balance || model.kind.energy == Energy::enthalpy;
  return is_met ? nullptr : "where the internal energy is balanced";
}

template <class T>
void require_stride(const Table<T>& table, const Cells& cells, const char* name) {
  if (!table || table.cell_stride != unset_stride || cells.count < 2) return;
  throw Error(fmt::format("the {} array needs its cell_stride", name));
}

template <class T>
void require_own_places(const Table<T>& table, const Cells& cells, const char* name) {
  if (!table || table.cell_stride != 0 || cells.count < 2) return;
  throw Error(fmt::format("the {} array is written, so its cell stride cannot be 0", name));
}

}  // namespace

void check_arrays(const Cells& cells, const ReactorModel& model, const HostLayout& layout) {
  if (cells.count == 0) return;
  require_array(cells.species, "species");
  for_each_cell_field([&](auto member, const CellField& field) {
    const auto table = as_table(member(cells));
    if (!table) return;
    if (const char* reason = objection(field.needs, model)) {
      throw Error(fmt::format("the {} array cannot be used {}", member.name, reason));
    }
    require_stride(table, cells, member.name);
    if (field.role == CellField::output) require_own_places(table, cells, member.name);
    if (field.items != CellField::per_species || table.items == nullptr) return;
    for (const HostLayout::Species& host : layout.species) {
      if (table.items[host.item] != nullptr) continue;
      throw Error(fmt::format("pointer {} of the {} array is null", host.item, member.name));
    }
  });
  if (!model.is_gas) return;
  require_array(cells.temperature_K, "temperature_K");
  if (layout.per_volume && cells.density)
    throw Error("the density array cannot be used where the species give it");
  if (!layout.per_volume && !cells.density) require_array(cells.pressure, "pressure");
}

void check_writable_state(const Cells& cells, const ReactorModel& model, const HostLayout& layout) {
  if (cells.mean_rates) return;
  check_output(cells.species, cells, "species");
  if (model.unknowns.temperature)
    require_own_places(as_table(cells.temperature_K), cells, "temperature_K");
  // A low-Mach code, which balances enthalpy, keeps its own pressure.
  const bool pressure_moves =
      model.kind.density == Density::given && model.kind.energy != Energy::enthalpy;
  if (pressure_moves && cells.count > 0 && cells.pressure && cells.pressure.stride == 0 &&
      !cells.density && !layout.per_volume) {
    throw Error(
        "the pressure changes at constant volume, so the cells cannot share it; give each its own, "
        "or give the density");
  }
  require_own_places(as_table(cells.energy), cells, "energy");
}

void check_output(const Table<double>& table, const Cells& cells, const char* name) {
  if (cells.count > 0) require_array(table, name);
  require_stride(table, cells, name);
  require_own_places(table, cells, name);
}

}  // namespace kindling
