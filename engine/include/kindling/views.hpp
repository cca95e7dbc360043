// Views of the host's own arrays. Nothing here owns or copies them.
#pragma once

#include <kindling/export.h>

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

namespace kindling {
inline namespace KINDLING_ABI {

/// One value per cell. A stride of 0 gives every cell the same input.
template <class T>
struct Column {
  T* data = nullptr;
  std::ptrdiff_t stride = 1;  ///< in elements

  explicit operator bool() const { return data != nullptr; }
  T& operator[](std::size_t cell) const { return data[static_cast<std::ptrdiff_t>(cell) * stride]; }
};

/// A table that still has this stride is refused for more than one cell.
inline constexpr std::ptrdiff_t unset_stride = PTRDIFF_MIN;

/// One value per cell and item, such as a species, in any layout.
template <class T>
struct Table {
  T* data = nullptr;
  std::ptrdiff_t cell_stride = unset_stride;  ///< 0 gives every cell the same input
  std::ptrdiff_t item_stride = 1;
  T* const* items = nullptr;  ///< in place of `data` and `item_stride`: a pointer for each item

  explicit operator bool() const { return data != nullptr || items != nullptr; }
  T& operator()(std::size_t cell, std::size_t item) const {
    T* const first = items ? items[item] : data + static_cast<std::ptrdiff_t>(item) * item_stride;
    return first[static_cast<std::ptrdiff_t>(cell) * cell_stride];
  }
  operator Table<const T>() const { return {data, cell_stride, item_stride, items}; }
};

/// data[cell][item]
template <class T>
Table<T> cell_major(T* data, std::size_t item_count) {
  return {data, static_cast<std::ptrdiff_t>(item_count), 1};
}

/// data[item][cell]
template <class T>
Table<T> item_major(T* data, std::size_t cell_count) {
  return {data, 1, static_cast<std::ptrdiff_t>(cell_count)};
}

/// items[item][cell]
template <class T>
Table<T> item_pointers(T* const* items) {
  return {nullptr, 1, 0, items};
}

/// Values for a name in a KPP model's rates, such as TEMP or J(4), in any letter case.
struct NamedColumn {
  std::string_view name;
  Column<const double> values;
};

inline constexpr std::size_t every_cell = SIZE_MAX;

/// An input over time, in place of the cell's own value. It is linear between its times and held
/// beyond them. A time given twice is a jump.
struct Series {
  /// A column of a forcing table, such as "volume", "P", "T", "source(OH)", "J(4)" or "O3".
  std::string_view name;
  std::span<const double> times_s;  ///< on the clock of Cells::start_s or of a Schedule
  std::span<const double> values;   ///< in Options::units
  std::size_t cell = every_cell;
};

}  // namespace KINDLING_ABI
}  // namespace kindling
