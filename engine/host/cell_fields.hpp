// What the checks, the reactor's inputs, cell tables, C, MPI and Python make of the table of the
// arrays in Cells.
#pragma once

#include <kindling/cells.hpp>

#include <type_traits>

#include "host/field_tables.hpp"
#include "mechanism/mechanism_data.hpp"
#include "reactor/terms/terms.hpp"
#include "text/strings.hpp"

namespace kindling {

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
  if (field.items == Items::one) return 1;
  if (field.items == Items::per_exchange) return exchange_kinds * mechanism.species.size();
  return field.items == Items::per_species ? mechanism.species.size() : mechanism.reactions.size();
}

// As for_each_cell_field(), for the arrays of doubles alone.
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
