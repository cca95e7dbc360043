// Views of the host's own arrays. Nothing here owns or copies them.
#pragma once

#include <kindling/status.hpp>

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

/// The cells of one call, in Options::units and with the species in the order of Options::species.
/// Energies are per unit mass with mass fractions, and per unit volume otherwise. A KPP model has
/// no pressure, density, energy or heat, and temperature_K is its TEMP. All but the state is
/// optional.
///
/// Later releases add members at the end, so set them by name.
struct Cells {
  std::size_t count = 0;

  // The state, which is advanced in place.
  Column<double> temperature_K;  ///< with `energy`, only a first guess on input
  /// An optional output where `density` or the species give the density. A pressure that the cells
  /// share, by a stride of 0, is never written, so it is refused where the volume is constant.
  Column<double> pressure;
  Table<double> species;         ///< as Options::basis says, or a KPP model's concentrations
  Column<const double> density;  ///< with mass fractions, in place of the pressure
  /// Internal energy at constant volume, or else enthalpy, with the energy of formation.
  Column<double> energy;

  // Inputs.
  Column<const double> dt_s;           ///< takes the place of the call's dt
  Table<const double> species_source;  ///< what transport adds to `species` per second
  Column<const double> energy_source;  ///< likewise, with the energy that those species carry
  Column<const double> pressure_rate;  ///< dp/dt, for the reactors that balance enthalpy
  /// An item for each of Options::multiplied_reactions.
  Table<const double> rate_multipliers;
  /// Override a KPP model's own values. A name that its rates do not have is an Error.
  std::span<const NamedColumn> parameters;
  Column<const std::int32_t> mask;           ///< a cell with 0 is neither read nor changed
  Column<const double> stop_temperature_K;   ///< a cell ends early when it reaches this
  Column<const std::int32_t> expected_cost;  ///< such as the last call's `cost`; changes no result

  // Outputs. Those of a cell that fails are zero, but for those that tell of the failure.
  Column<Status> status;
  Column<std::int32_t> cost;  ///< a count of work, the same on every run
  /// The reactions' change to `species` per second. With these, the state is left as it was.
  Table<double> mean_rates;
  Column<double> heat_release;  ///< mean power, from the enthalpies of formation at 298.15 K
  Column<double> elapsed_s;     ///< dt, unless the cell stopped early

  // The inputs of an experiment.
  Column<const double> start_s;  ///< the clock at the start of a step; 0 by default
  std::span<const Series> forcing;
  /// The cell is stirred: its mass is replaced at this rate by its own initial state.
  Column<const double> residence_time_s;
  Column<const double> heat_loss;  ///< power per volume and per kelvin above the wall
  Column<const double> wall_temperature_K;
  Table<const double> background;  ///< KPP: what flows in. NaN stands for the initial value.
  Table<const double> deposition;  ///< KPP: a loss of the first order, per second
  /// KPP: degrees north and east, and a date such as 20240621, give the rates their `zenith`. The
  /// clock then starts at midnight UTC.
  Column<const double> latitude;
  Column<const double> longitude;
  Column<const double> date;

  // Its outputs.
  Table<double> budget;  ///< each reaction's net progress, per unit of the initial volume
  /// The reaction, counted from 1, whose rate is not finite in a cell that fails so. Otherwise 0.
  Column<std::int32_t> failed_reaction;

  /// "T", "P" or a species, whose mole fraction is "X_OH". It is empty for an ignition delay.
  std::string_view sensitivity_of;
  /// d ln(that) / d ln(x), for each reaction's rate, then the initial T and P, then each species'
  /// initial share. A row without derivatives is NaN. So are a KPP model's T, P and fixed species.
  Table<double> sensitivity;
  Column<Status> sensitivity_status;  ///< why a row has none

  /// The rest of a species' budget, in the same units: what the sources have added to each species,
  /// then what the flow has, then what deposition has. So it has three times the items of
  /// `species`.
  Table<double> exchange;
};

}  // namespace KINDLING_ABI
}  // namespace kindling
