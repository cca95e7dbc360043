// The table of the arrays in Cells. The checks, the reactor's inputs, cell tables, the replay of
// failed cells, C, MPI and Python all read it.
#pragma once

#include <kindling/cells.hpp>

#include <cmath>
#include <optional>
#include <type_traits>

#include "host/member.hpp"
#include "mechanism/mechanism_data.hpp"
#include "reactor/cell_problem.hpp"
#include "reactor/sun.hpp"
#include "reactor/terms/terms.hpp"
#include "text/strings.hpp"

namespace kindling {

struct CellField {
  enum Role { state, input, step_input, output };  // the rates at an instant ignore a step_input
  enum Items { one, per_species, per_multiplier, per_reaction, per_derivative, per_exchange };
  enum Needs { nothing, gas, kpp, energy_balance, enthalpy_balance, multipliers };
  // Energy and species are per kilogram or per cubic metre, as the host's species are.
  enum Unit { no_unit, pressure, energy, species };
  enum Range { any, not_negative, positive, degrees_north, radians, calendar_date };

  Role role;
  Items items = one;
  Needs needs = nothing;
  // An input that is one of the reactor's own has all of the rest.
  Unit unit = no_unit;
  const char* column = nullptr;  // in cell tables
  std::optional<Input> signal;
  bool is_slope = false;  // of that signal
  double if_absent = 0;
  Range range = any;
  std::optional<Input> companion;  // without which it means nothing

  [[nodiscard]] bool allows(double value) const {
    switch (range) {
      case any: return true;
      case not_negative: return value >= 0;
      case positive: return value > 0;
      case degrees_north: return std::abs(value) <= 90;
      case radians: return std::abs(value) <= 3.1416;  // pi, as it may have been rounded
      case calendar_date: return days_since_j2000(value).has_value();
    }
    return false;
  }
};

// What a name in a KPP model's rates may be.
inline CellField parameter_field(std::string_view name) {
  return {.role = CellField::input,
          .signal = Input::parameter,
          .range = equals_ignoring_case(name, "TEMP")     ? CellField::positive
                   : equals_ignoring_case(name, "zenith") ? CellField::radians
                                                          : CellField::any};
}

// A multiplier is counted for every reaction.
inline std::size_t item_count(const CellField& field, const MechanismData& mechanism) {
  if (field.items == CellField::one) return 1;
  if (field.items == CellField::per_exchange) return exchange_kinds * mechanism.species.size();
  return field.items == CellField::per_species ? mechanism.species.size()
                                               : mechanism.reactions.size();
}

// The inputs and outputs of an experiment.
template <class Visit>
void for_each_experiment_field(Visit visit) {
  using F = CellField;
  const auto input = [](const char* column, Input signal, F::Needs needs, F::Range range, F rest) {
    rest.column = column;
    rest.signal = signal;
    rest.needs = needs;
    rest.range = range;
    return rest;
  };
  visit(KINDLING_MEMBER(start_s), F{.role = F::input, .column = "start_time"});
  visit(KINDLING_MEMBER(residence_time_s),
        input("residence_time", Input::residence_time_s, F::nothing, F::positive,
              {.role = F::step_input, .if_absent = HUGE_VAL}));
  visit(
      KINDLING_MEMBER(heat_loss),
      input("heat_loss", Input::heat_loss_W_m3_K, F::energy_balance, F::not_negative,
            {.role = F::step_input, .unit = F::pressure, .companion = Input::wall_temperature_K}));
  visit(KINDLING_MEMBER(wall_temperature_K),
        input("wall_T", Input::wall_temperature_K, F::energy_balance, F::positive,
              {.role = F::step_input, .companion = Input::heat_loss_W_m3_K}));
  visit(KINDLING_MEMBER(background), input("background", Input::background, F::kpp, F::not_negative,
                                           {.role = F::step_input,
                                            .items = F::per_species,
                                            .if_absent = NAN,
                                            .companion = Input::residence_time_s}));
  visit(KINDLING_MEMBER(deposition), input("deposition", Input::deposition_per_s, F::kpp,
                                           F::not_negative, {F::step_input, F::per_species}));
  visit(KINDLING_MEMBER(latitude), input("latitude", Input::latitude, F::kpp, F::degrees_north,
                                         {.role = F::input, .companion = Input::longitude}));
  visit(KINDLING_MEMBER(longitude), input("longitude", Input::longitude, F::kpp, F::any,
                                          {.role = F::input, .companion = Input::date}));
  visit(KINDLING_MEMBER(date), input("date", Input::date, F::kpp, F::calendar_date,
                                     {.role = F::input, .companion = Input::latitude}));
  visit(KINDLING_MEMBER(budget), F{F::output, F::per_reaction});
  visit(KINDLING_MEMBER(failed_reaction), F{F::output});
  visit(KINDLING_MEMBER(sensitivity), F{F::output, F::per_derivative});
  visit(KINDLING_MEMBER(sensitivity_status), F{F::output});
  visit(KINDLING_MEMBER(exchange), F{F::output, F::per_exchange});
}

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
  for_each_experiment_field(visit);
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
