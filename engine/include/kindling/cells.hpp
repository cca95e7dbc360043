// Views of the host's own arrays. Nothing here owns or copies them.
#pragma once

#include <kindling/status.hpp>

#include <cstddef>
#include <span>
#include <string_view>

namespace kindling {

/// One value per cell. A stride of 0 gives every cell the same input.
template <class T>
struct Column {
  T* data = nullptr;
  std::ptrdiff_t stride = 1;  ///< in elements

  explicit operator bool() const { return data != nullptr; }
  T& operator[](std::size_t cell) const { return data[static_cast<std::ptrdiff_t>(cell) * stride]; }
};

/// One value per cell and species (or reaction), in any layout.
struct Table {
  double* data = nullptr;
  std::ptrdiff_t cell_stride = 0;
  std::ptrdiff_t item_stride = 1;

  double& operator()(std::size_t cell, std::size_t item) const {
    return data[static_cast<std::ptrdiff_t>(cell) * cell_stride +
                static_cast<std::ptrdiff_t>(item) * item_stride];
  }
};

/// Values for a name in a KPP model's rates, such as TEMP or J(4), in any letter case.
struct NamedColumn {
  std::string_view name;
  Column<const double> values;
};

/// Later releases add members at the end, so set them by name.
struct Cells {
  std::size_t count = 0;
  Column<double> temperature_K;  ///< not for a KPP model
  Column<double> pressure_Pa;    ///< not for a KPP model
  Table species;                 ///< mass fractions, or a KPP model's concentrations
  Column<Status> status;         ///< optional output
  Column<const double> dt_s;     ///< optional: takes the place of the call's dt
  /// Override a KPP model's own values. A name that its rates do not have is an Error.
  std::span<const NamedColumn> parameters;
};

}  // namespace kindling
