#include "bindings/c/structs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>
#include <span>

#include "bindings/c/handles.hpp"
#include "host/cell_fields.hpp"
#include "host/option_fields.hpp"
#include "host/statistics.hpp"

namespace kindling::c {
namespace {

constexpr std::size_t largest_struct = 1 << 16;

template <class From, class To>
void copy_number(const From& from, To& to) {
  if constexpr (std::is_scalar_v<From> && std::is_scalar_v<To>) to = static_cast<To>(from);
}

kindling_options default_options() {
  const Options o;
  kindling_options c{.units = {o.units.length_m, o.units.mass_kg, o.units.amount_kmol}};
  for_each_option([&](auto member, const OptionField&) { copy_number(member(o), member(c)); });
  return c;
}

template <class CArray>
void set_usual_strides(CArray& array) {
  if constexpr (requires { array.stride; }) {
    array.stride = 1;
  } else {
    array.cell_stride = unset_stride;
    array.item_stride = 1;
  }
}

kindling_cells default_cells() {
  kindling_cells c{};
  for_each_cell_field([&](auto member, const CellField&) { set_usual_strides(member(c)); });
  return c;
}

kindling_property_arrays default_properties() {
  kindling_property_arrays c{};
  for_each_property([&](auto member) { set_usual_strides(member(c)); });
  return c;
}

kindling_ignition default_ignition() {
  const Ignition usual;
  constexpr kindling_column none{nullptr, 1};
  return {0, "auto", usual.rise_K, usual.end_s, none, none, none};
}

kindling_flame_arrays default_flames() {
  const Flames usual;
  kindling_flame_arrays c{.allowed_error = usual.error, .profile_points = usual.profile_points};
  set_usual_strides(c.speed);
  set_usual_strides(c.thickness);
  set_usual_strides(c.profiles);
  return c;
}

kindling_reduction_goal default_goal() {
  const ReductionGoal usual;
  kindling_reduction_goal c{0, usual.error, "auto", usual.rise_K, usual.end_s};
  c.unburnt_temperature_K = usual.unburnt_temperature_K;
  return c;
}

template <class Struct>
void write(Struct value, Struct* to, std::size_t size) {
  if (to == nullptr) return;
  value.size = size;
  std::memset(to, 0, size);
  std::memcpy(to, &value, std::min(size, sizeof value));
}

void check_size(std::size_t size, const char* name) {
  if (size > sizeof size && size <= largest_struct) return;
  throw Error(fmt::format("this {0} has the size {1}; start it with {0}_init", name, size));
}

// An older program's struct is shorter. A newer one's is longer, which is fine if it leaves the
// rest as our _init did.
template <class Struct>
Struct read(const Struct* given, Struct defaults, const char* name) {
  if (given == nullptr) return defaults;
  check_size(given->size, name);
  const std::span bytes(reinterpret_cast<const char*>(given), given->size);
  const std::size_t known = std::min(bytes.size(), sizeof defaults);
  if (std::ranges::any_of(bytes.subspan(known), [](char byte) { return byte != 0; })) {
    throw Error(fmt::format("this {} sets a member of a later release", name));
  }
  std::memcpy(&defaults, given, known);
  return defaults;
}

const char* text(const char* maybe) { return maybe != nullptr ? maybe : ""; }

// A list with a name must be there if it has items. One without is optional.
template <class T>
std::vector<T> list(const T* first, std::size_t count, const char* name = nullptr) {
  if (name != nullptr && count > 0) required(first, name);
  return first != nullptr ? std::vector<T>(first, first + count) : std::vector<T>();
}

std::vector<std::string> names(const char* const* first, std::size_t count,
                               const char* name = nullptr) {
  std::vector<std::string> all;
  for (const char* one : list(first, count, name)) all.emplace_back(text(one));
  return all;
}

// A status is an int32_t in C.
template <class CColumn, class T>
void view(const CColumn& from, Column<T>& to) {
  to = {reinterpret_cast<T*>(from.data), from.stride};
}

template <class CTable, class T>
void view(const CTable& from, Table<T>& to) {
  to = {from.data, from.cell_stride, from.item_stride, from.items};
}

}  // namespace

LoadOptions convert(const kindling_load_options* options) {
  const kindling_load_options o = read(options, {}, "kindling_load_options");
  if (o.constants != nullptr && o.constants_count == 0)
    throw Error("constants is a list, and needs its constants_count");
  const std::vector<std::string> constants = names(o.constants, o.constants_count, "constants");
  return {text(o.thermo),          text(o.phase),           {constants.begin(), constants.end()},
          o.allow_duplicates != 0, o.allow_unbalanced != 0, text(o.transport)};
}

Options convert(const kindling_options* options, const Mechanism& mechanism) {
  const kindling_options o = read(options, default_options(), "kindling_options");
  const std::size_t items = o.item_count > 0 ? o.item_count : mechanism.species_count();
  Options result{
      .atol = o.atol == 0 ? std::nullopt : std::optional(o.atol),
      .replaced_species = names(o.replaced_species, o.replaced_species_count, "replaced_species"),
      .units = {o.units.length_m, o.units.mass_kg, o.units.amount_kmol},
      .species = names(o.species, items),
      .molecular_weights = list(o.molecular_weights, items),
      .species_atol = list(o.species_atol, items),
      .multiplied_reactions =
          list(o.multiplied_reactions, o.multiplied_reaction_count, "multiplied_reactions"),
      .quasi_steady = names(o.quasi_steady, o.quasi_steady_count, "quasi_steady")};
  for_each_option([&](auto member, const OptionField&) { copy_number(member(o), member(result)); });
  if (o.progress != nullptr) {
    result.progress = [report = o.progress, context = o.progress_context](std::size_t begun) {
      return report(begun, context) != 0;
    };
  }
  return result;
}

Cells convert(const kindling_cells* cells, std::vector<NamedColumn>& parameters,
              std::vector<Series>& forcing) {
  const kindling_cells c = read(&required(cells, "cells"), default_cells(), "kindling_cells");
  parameters.resize(c.parameter_count);
  for (std::size_t p = 0; p < parameters.size(); ++p) {
    const kindling_named_column& given = (&required(c.parameters, "parameters"))[p];
    parameters[p].name = text(given.name);
    view(given.values, parameters[p].values);
  }
  forcing.resize(c.forcing_count);
  for (std::size_t s = 0; s < forcing.size(); ++s) {
    const kindling_series& given = (&required(c.forcing, "forcing"))[s];
    forcing[s] = {text(given.name),
                  {&required(given.times_s, "times_s"), given.count},
                  {&required(given.values, "values"), given.count},
                  given.cell};
  }
  Cells result{.count = c.count,
               .parameters = parameters,
               .forcing = forcing,
               .sensitivity_of = text(c.sensitivity_of)};
  for_each_cell_field([&](auto member, const CellField&) { view(member(c), member(result)); });
  return result;
}

Schedule convert(const kindling_schedule* schedule) {
  const kindling_schedule c = read(&required(schedule, "schedule"), {}, "kindling_schedule");
  if (c.time_count > 0) required(c.times_s, "times_s");
  return {c.start_s, c.end_s, {c.times_s, c.time_count}, c.diurnal_sun != 0};
}

kindling_snapshot convert(const Snapshot& now) {
  return {.size = sizeof(kindling_snapshot),
          .cell = now.cell,
          .time_s = now.time_s,
          .temperature_K = now.temperature_K,
          .pressure = now.pressure,
          .species_count = now.species.size(),
          .budget_count = now.budget.size(),
          .sensitivity_count = now.sensitivity.size(),
          .species = now.species.data(),
          .budget = now.budget.data(),
          .sensitivity = now.sensitivity.data(),
          .exchange_count = now.exchange.size(),
          .exchange = now.exchange.data()};
}

Ignition convert(const kindling_ignition* ignition) {
  const kindling_ignition c =
      read(&required(ignition, "ignition"), default_ignition(), "kindling_ignition");
  return {c.criterion != nullptr ? c.criterion : "auto",
          c.rise_K,
          c.end_s,
          convert(&c.delay_s),
          convert(&c.first_stage_s),
          convert(&c.auto_delay_s)};
}

Flames convert(const kindling_flame_arrays* arrays) {
  const kindling_flame_arrays c =
      read(&required(arrays, "arrays"), default_flames(), "kindling_flame_arrays");
  return {c.allowed_error,       c.soret != 0,         convert(&c.speed),
          convert(&c.thickness), convert(&c.profiles), c.profile_points};
}

ReductionGoal convert(const kindling_reduction_goal* goal) {
  const kindling_reduction_goal c = read(goal, default_goal(), "kindling_reduction_goal");
  return {c.allowed_error,
          c.criterion != nullptr ? c.criterion : "auto",
          c.rise_K,
          c.end_s,
          names(c.keep, c.keep_count, "keep"),
          {},
          names(c.targets, c.targets_count, "targets"),
          c.unburnt_temperature_K};
}

Properties convert(const kindling_property_arrays* arrays) {
  const kindling_property_arrays c = read(arrays, default_properties(), "kindling_property_arrays");
  Properties result;
  for_each_property([&](auto member) { view(member(c), member(result)); });
  return result;
}

Column<double> convert(const kindling_column* column) {
  return column != nullptr ? Column<double>{column->data, column->stride} : Column<double>();
}

Table<double> convert(const kindling_table* t) {
  Table<double> table;
  if (t != nullptr) view(*t, table);
  return table;
}

void check(const kindling_statistics* statistics) {
  if (statistics != nullptr) check_size(statistics->size, "kindling_statistics");
}

void store(const Statistics& from, kindling_statistics* to) {
  if (to == nullptr) return;
  kindling_statistics c{};
  for_each_statistic([&](auto member, OverParts) { copy_number(member(from), member(c)); });
  write(c, to, to->size);
}

}  // namespace kindling::c

void kindling_load_options_init(kindling_load_options* options, size_t size) {
  kindling::c::write({}, options, size);
}

void kindling_options_init(kindling_options* options, size_t size) {
  kindling::c::write(kindling::c::default_options(), options, size);
}

void kindling_cells_init(kindling_cells* cells, size_t size) {
  kindling::c::write(kindling::c::default_cells(), cells, size);
}

void kindling_schedule_init(kindling_schedule* schedule, size_t size) {
  kindling::c::write({}, schedule, size);
}

void kindling_flame_arrays_init(kindling_flame_arrays* arrays, size_t size) {
  kindling::c::write(kindling::c::default_flames(), arrays, size);
}

void kindling_ignition_init(kindling_ignition* ignition, size_t size) {
  kindling::c::write(kindling::c::default_ignition(), ignition, size);
}

void kindling_reduction_goal_init(kindling_reduction_goal* goal, size_t size) {
  kindling::c::write(kindling::c::default_goal(), goal, size);
}

void kindling_property_arrays_init(kindling_property_arrays* arrays, size_t size) {
  kindling::c::write(kindling::c::default_properties(), arrays, size);
}

void kindling_statistics_init(kindling_statistics* statistics, size_t size) {
  kindling::c::write({}, statistics, size);
}
