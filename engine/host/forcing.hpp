// The time series of one call, bound to the reactor's inputs.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "host/cell_fields.hpp"

namespace kindling {

// An input that a series can take the place of. Its field has a signal.
struct ForcedInput {
  CellField field;
  std::size_t item = 0;

  [[nodiscard]] Input input() const { return *field.signal; }
};

struct BoundSeries : ForcedInput {
  TimeSeries series;  // in the host's units
  std::size_t cell = every_cell;
};

struct Forcing {
  std::vector<BoundSeries> all;  // by their cells

  [[nodiscard]] std::span<const BoundSeries> of(std::size_t cell) const {
    return {std::ranges::lower_bound(all, cell, {}, &BoundSeries::cell),
            std::ranges::upper_bound(all, cell, {}, &BoundSeries::cell)};
  }
  [[nodiscard]] bool has(Input input) const {
    return std::ranges::count(all, input, &BoundSeries::input) > 0;
  }
};

}  // namespace kindling
