#include "linalg/threshold_lu.hpp"

#include <utility>

namespace kindling::KINDLING_ISA {

// Empties the column at hand.
struct ThresholdLu::Sieve {
  Real* column;
  const Real* row_cutoffs;
  Real column_cutoff;
  Mask wanted;

  // The entry with zero in the lanes that drop it, and whether any keeps it. NaN is kept.
  [[nodiscard]] KINDLING_INLINE std::pair<Real, bool> take(Offset row) const {
    const Real entry = std::exchange(at(column, row), 0.0);
    const Mask keep = wanted & !(abs(entry) <= at(row_cutoffs, row) * column_cutoff);
    return {select(keep, entry, 0.0), any(keep)};
  }
};

ThresholdLu::ThresholdLu(const LuPattern& pattern)
    : LaneLu(pattern.size()),
      pattern_(pattern),
      lower_(pattern.rows.size()),
      upper_(pattern.rows.size()),
      lower_columns_(pattern.size()),
      column_(zeros(pattern.size())) {}

void ThresholdLu::factor(const LaneMatrix& matrix, const DropTolerance& drop, Mask wanted) {
  const Real* const values = matrix.values.data();
  const Real scale = matrix.scale;
  Real* const work = column_.data();
  const LuPattern::Source* source = pattern_.sources.data();
  const Offset* rows = pattern_.rows.data();
  lower_.size = upper_.size = 0;
  for (const LuPattern::Column& column : pattern_.columns) {
    for (const auto* const end = source + column.sources; source != end; ++source)
      at(work, source->row) = scale * at(values, source->entry);
    const Sieve sieve{work, drop.rows.data(), at(drop.columns.data(), column.unknown), wanted};
    finish_upper({rows, column.above}, column.unknown, sieve);
    finish_lower({rows + column.above, column.below}, column.unknown, sieve);
    rows += column.above + column.below;
  }
  spoil_unless_finite();
}

// Infinity would give NaN only where a neighbour keeps an entry, so it spoils all the lane's
// pivots.
void ThresholdLu::spoil_unless_finite() {
  Real spoil(0.0);
  for (const ConstSpan entries : {ConstSpan(lower_.values.get(), lower_.size),
                                  ConstSpan(upper_.values.get(), upper_.size), inverse_pivots()})
    spoil += sum_of(entries.size(), [=](std::size_t e) { return 0.0 * entries[e]; });
  for (Real& inverse : inverse_pivots_) inverse += spoil;
}

// Each entry that is kept subtracts its row's column of L from the rest of the column at hand.
KINDLING_INLINE void ThresholdLu::finish_upper(std::span<const Offset> rows, Offset column,
                                               Sieve sieve) {
  const Real* const lower = lower_.values.get();
  const Place* const places = lower_.places.get();
  for (const Offset row : rows) {
    const auto [entry, is_kept] = sieve.take(row);
    if (!is_kept) continue;
    upper_.values[upper_.size] = entry * at(inverse_pivots_.data(), row);
    upper_.places[upper_.size++] = {row, column};
    const auto [first, end] = lower_columns_[row.index()];
    for (std::size_t e = first; e < end; ++e) {
      Real& below = at(sieve.column, places[e].row);
      below = subtract_product(below, lower[e], entry);
    }
  }
}

// An entry that is dropped is overwritten by the next, which needs no branch.
KINDLING_INLINE void ThresholdLu::finish_lower(std::span<const Offset> rows, Offset column,
                                               Sieve sieve) {
  const Real inverse = 1.0 / std::exchange(at(sieve.column, column), 0.0);
  at(inverse_pivots_.data(), column) = inverse;
  std::size_t size = lower_.size;
  for (const Offset row : rows) {
    const auto [entry, is_kept] = sieve.take(row);
    lower_.values[size] = entry * inverse;
    lower_.places[size] = {row, column};
    size += is_kept ? 1 : 0;
  }
  lower_columns_[column.index()] = {std::exchange(lower_.size, size), size};
}

void ThresholdLu::solve(Span x) {
  const auto subtract = [x = x.data()](Real value, Place place) {
    at(x, place.row) = subtract_product(at(x, place.row), value, at(x, place.column));
  };
#pragma GCC unroll 4
  for (std::size_t e = 0; e < lower_.size; ++e) subtract(lower_.values[e], lower_.places[e]);
  for (std::size_t i = 0; i < x.size(); ++i) x[i] *= inverse_pivots_[i];
#pragma GCC unroll 4
  for (std::size_t e = upper_.size; e-- > 0;) subtract(upper_.values[e], upper_.places[e]);
}

// A solve loads each entry, its unknown and the one that it changes.
LuWork ThresholdLu::work() const {
  std::size_t operations = pattern_.rows.size();
  for (const Place& place : std::span(upper_.places.get(), upper_.size)) {
    const auto [first, end] = lower_columns_[place.row.index()];
    operations += end - first;
  }
  return {static_cast<double>(operations), 3 * static_cast<double>(lower_.size + upper_.size)};
}

}  // namespace kindling::KINDLING_ISA
