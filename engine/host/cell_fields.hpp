// The table of the arrays in Cells. The checks, the reactor's inputs, cell tables, the replay of
// failed cells, C, MPI and Python all read it.
#pragma once

#include <kindling/cells.hpp>

#include <cmath>
#include <optional>
#include <type_traits>

#include "host/member.hpp"
#include "reactor/cell_problem.hpp"

namespace kindling {

struct CellField {
  enum Role { state, input, step_input, output };  // the rates at an instant ignore a step_input
  enum Items { one, per_species, per_multiplier };
  enum Needs { nothing, gas, energy_balance, enthalpy_balance, multipliers };
  // The last two are per kilogram or per cubic metre, as the species are.
  enum Unit { no_unit, pressure, energy, species };

  Role role;
  Items items = one;
  Needs needs = nothing;
  // An input that is one of the reactor's own has all of the rest.
  Unit unit = no_unit;
  const char* column = nullptr;  // in cell tables
  std::optional<Input> signal;
  bool is_slope = false;  // of that signal
  double if_absent = 0;
};

template <class Visit>
void for_each_cell_field(Visit visit) {
  using F = CellField;
  visit(KINDLING_MEMBER(temperature_K), F{F::state});
  visit(KINDLING_MEMBER(pressure), F{F::state, F::one, F::gas});
  visit(KINDLING_MEMBER(species), F{F::state, F::per_species});
  visit(KINDLING_MEMBER(density), F{F::input, F::one, F::gas});
  visit(KINDLING_MEMBER(energy), F{F::state, F::one, F::energy_balance});
  visit(KINDLING_MEMBER(dt_s), F{F::step_input});
  visit(KINDLING_MEMBER(species_source),
        F{F::step_input, F::per_species, F::nothing, F::species, "source", Input::species_source});
  visit(KINDLING_MEMBER(energy_source), F{F::step_input, F::one, F::energy_balance, F::energy,
                                          "energy_source", Input::energy_source_W_kg});
  visit(KINDLING_MEMBER(pressure_rate), F{F::step_input, F::one, F::enthalpy_balance, F::pressure,
                                          "pressure_rate", Input::pressure_Pa, true});
  visit(KINDLING_MEMBER(rate_multipliers),
        F{F::input, F::per_multiplier, F::multipliers, F::no_unit, "multiplier",
          Input::rate_multiplier, false, 1});
  visit(KINDLING_MEMBER(mask), F{F::input});
  visit(KINDLING_MEMBER(stop_temperature_K),
        F{F::step_input, F::one, F::energy_balance, F::no_unit, "stop_temperature_K",
          Input::stop_temperature_K, false, HUGE_VAL});
  visit(KINDLING_MEMBER(expected_cost), F{F::step_input});
  visit(KINDLING_MEMBER(status), F{F::output});
  visit(KINDLING_MEMBER(cost), F{F::output});
  visit(KINDLING_MEMBER(mean_rates), F{F::output, F::per_species});
  visit(KINDLING_MEMBER(heat_release), F{F::output, F::one, F::gas});
  visit(KINDLING_MEMBER(elapsed_s), F{F::output});
}

// The same for the arrays of doubles alone.
template <class Visit>
void for_each_number_field(Visit visit) {
  for_each_cell_field([&](auto member, const CellField& field) {
    using Value = std::remove_pointer_t<decltype(member(std::declval<Cells&>()).data)>;
    if constexpr (std::is_floating_point_v<Value>) visit(member, field);
  });
}

// A column is a table of one item.
template <class T>
Table<T> as_table(const Column<T>& column) {
  return {column.data, column.stride};
}
template <class T>
const Table<T>& as_table(const Table<T>& table) {
  return table;
}

template <class T, class U>
void assign(Column<T>& column, const Table<U>& table) {
  column = {table.data, table.cell_stride};
}
template <class T, class U>
void assign(Table<T>& to, const Table<U>& table) {
  to = {table.data, table.cell_stride, table.item_stride, table.items};
}

}  // namespace kindling
