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

// Whether a call has this input, as an array or as a series.
inline bool is_given(Input input, const Cells& cells, const Forcing& forcing) {
  bool found = forcing.has(input);
  for_each_number_field([&](auto member, const CellField& field) {
    found = found || (field.signal == input && member(cells));
  });
  return found;
}

// Whether it brings in a term for which holds(term).
template <class Predicate>
bool has_term(const Cells& cells, const Forcing& forcing, Predicate holds) {
  const auto has = [&](Input input) { return is_given(input, cells, forcing); };
  return any_term([&](auto term) { return holds(term) && std::ranges::any_of(term.inputs, has); });
}

}  // namespace kindling
