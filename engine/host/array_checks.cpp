#include "host/array_checks.hpp"

#include <fmt/format.h>
#include <kindling/error.hpp>

namespace kindling {
namespace {

template <class Array>
void require_array(const Array& array, const char* name) {
  if (!array) throw Error(fmt::format("the {} array is missing", name));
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

// A field needs its companion, and a companion needs one of the fields that it serves.
void require_companion(const CellField& field, const Cells& cells, const Forcing& forcing) {
  bool is_met = false;
  const auto is_partner = [&](const CellField& other) {
    return field.is_companion ? other.companion == field.signal : other.signal == field.companion;
  };
  for_each_number_field([&](auto /*member*/, const CellField& other) {
    is_met = is_met || (is_partner(other) && is_given(*other.signal, cells, forcing));
  });
  if (is_met) return;
  std::string partners;
  for_each_number_field([&](auto /*member*/, const CellField& other) {
    if (is_partner(other)) partners += (partners.empty() ? "" : " or ") + std::string(other.column);
  });
  throw Error(fmt::format("{} needs {} as well", field.column, partners));
}

}  // namespace

const char* objection(CellField::Needs needs, const ReactorKind& kind) {
  if (needs == CellField::nothing || needs == CellField::multipliers) return nullptr;
  if (needs == CellField::kpp) return kind.is_gas ? "with a gas" : nullptr;
  if (!kind.is_gas) return "with a KPP model";
  if (needs == CellField::gas) return nullptr;
  if (kind.energy == Energy::none) return "in an isothermal reactor";
  const bool is_met = needs == CellField::energy_balance || kind.energy == Energy::enthalpy;
  return is_met ? nullptr : "where the internal energy is balanced";
}

void check_companions(const Cells& cells, const Forcing& forcing) {
  for_each_number_field([&](auto /*member*/, const CellField& field) {
    if ((field.companion || field.is_companion) && is_given(*field.signal, cells, forcing))
      require_companion(field, cells, forcing);
  });
  if (!cells.sensitivity && (cells.sensitivity_status || !cells.sensitivity_of.empty()))
    throw Error("the sensitivity array is missing");
  if (cells.pressure_rate && forcing.has(Input::pressure_Pa))
    throw Error("pressure_rate cannot be used with a series for P");
  const auto opens_cell = [](auto term) { return term.moves_species && !term.is_even; };
  if ((cells.mean_rates || cells.heat_release) &&
      (!forcing.all.empty() || has_term(cells, forcing, opens_cell)))
    throw Error(
        "mean_rates and heat_release cannot be had with flow, deposition or forcing; take the "
        "budget");
  if (forcing.has(Input::temperature_K))
    require_own_places(as_table(cells.temperature_K), cells, "temperature_K");
}

void check_arrays(const Cells& cells, const ReactorModel& model, const HostLayout& layout) {
  if (cells.count == 0) return;
  require_array(cells.species, "species");
  for_each_cell_field([&](auto member, const CellField& field) {
    const auto table = as_table(member(cells));
    if (!table) return;
    if (field.needs == CellField::multipliers && model.kinetics.coefficients.multiplier_count == 0)
      throw Error(
          fmt::format("the {} array cannot be used without multiplied_reactions", member.name));
    if (const char* reason = objection(field.needs, model.kind)) {
      throw Error(fmt::format("the {} array cannot be used {}", member.name, reason));
    }
    require_stride(table, cells, member.name);
    if (field.role == CellField::output) require_own_places(table, cells, member.name);
    if (field.items != Items::per_species || table.items == nullptr) return;
    for (const HostLayout::Species& host : layout.species) {
      if (!host.has_item || table.items[host.item] != nullptr) continue;
      throw Error(fmt::format("pointer {} of the {} array is null", host.item, member.name));
    }
  });
  if (!model.kind.is_gas) return;
  require_array(cells.temperature_K, "temperature_K");
  if (layout.per_volume && cells.density)
    throw Error("the density array cannot be used where the species give it");
  if (!layout.gives_density(cells)) require_array(cells.pressure, "pressure");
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
      !layout.gives_density(cells)) {
    throw Error(
        "the pressure changes at constant volume, so the cells cannot share it; give each its own, "
        "or give the density");
  }
  require_own_places(as_table(cells.energy), cells, "energy");
}

void refuse_step_arrays(const Cells& cells, const char* study) {
  for_each_number_field([&](auto member, const CellField& field) {
    if (member(cells) && field.items != Items::per_derivative &&
        (field.role == CellField::output || field.signal == Input::stop_temperature_K))
      throw Error(fmt::format("{} has no use for {}", study, member.name));
  });
}

Cells state_only(const Cells& cells) {
  Cells state = cells;
  for_each_cell_field([&](auto member, const CellField& field) {
    if (field.role == CellField::step_input || field.role == CellField::output) member(state) = {};
  });
  state.status = cells.status;
  state.forcing = {};
  state.sensitivity_of = {};
  return state;
}

void check_output(const Table<double>& table, const Cells& cells, const char* name) {
  if (cells.count > 0) require_array(table, name);
  require_stride(table, cells, name);
  require_own_places(table, cells, name);
}

}  // namespace kindling
