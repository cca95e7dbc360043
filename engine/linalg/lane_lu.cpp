#include "linalg/lane_lu.hpp"

#include "linalg/sparse_product.hpp"

namespace kindling::KINDLING_ISA {
namespace {

// The pivots of I - g J do not depend on the units of the unknowns, and are rarely below one. One
// this small costs half the digits, which is all that Newton's method and conservation can spare.
constexpr double smallest_pivot = 1e-8;
// A pivot that is smaller than its diagonal entry by this factor has about two digits left.
constexpr double most_cancellation = 1e13;
constexpr std::size_t height = LuSchedule::height;

template <std::size_t Rows>
KINDLING_INLINE Real gather(const LuSchedule::Sources<Rows>& sources, std::size_t r,
                            const Real* values) {
  return sources.weights[r] * at(values, sources.entries[r]);
}

// Walks through the columns of one panel after another.
struct ColumnReducer {
  const LuSchedule::Column* column;
  const LuSchedule::Update* update;
  const Real* values;
  const Real* upper;
  const Real* panel;

  KINDLING_INLINE std::array<Real, height> next() {
    std::array<Real, height> sums;
    for (std::size_t r = 0; r < height; ++r) sums[r] = gather(column->sources, r, values);
    for (Index left = column++->updates; left > 0; --left, ++update) {
      const Real* const multipliers = &at(panel, update->multipliers);
      const Real entry = at(upper, update->upper);
      for (std::size_t r = 0; r < height; ++r) sums[r] -= multipliers[r] * entry;
    }
    return sums;
  }
};

}  // namespace

LaneLu::LaneLu(const LuPattern& pattern)
    : pattern_(pattern),
      factors_(zeros(pattern.first_pivot() + pattern.sparse_pivots)),
      dense_(pattern.dense_size()),
      panel_(zeros(pattern.schedule.most_sparse_columns * height)),
      dense_x_(zeros(pattern.dense_size())) {
  if (pattern.code) stages_.attach(*pattern.code, arrays());
}

void LaneLu::compute(LuStage stage, Span external) {
  if (stage == LuStage::solve) return substitute(external);
  factor_sparse_rows(external.data());
  reduce_dense_rows(external.data());
}

void LaneLu::factor_sparse_rows(const Real* values) {
  const LuPattern& p = pattern_;
  const LuSchedule::Sources<1>* source = p.schedule.row_sources.data();
  const Offset* target = p.schedule.row_targets.data();
  for (std::size_t k = 0; k < p.sparse_pivots; ++k) {
    Real& own_pivot = inverse_pivots()[p.upper_row(k)];
    for (const Index e : p.lower.row(k)) lower()[e] = gather(*source++, 0, values);
    for (const Index e : p.upper.row(p.upper_row(k))) upper()[e] = gather(*source++, 0, values);
    own_pivot = gather(*source++, 0, values);
    for (const Index e : p.lower.row(k)) {
      const Index pivot = p.lower_pivots[e];
      const Real multiplier = lower()[e] *= inverse_pivots()[pivot];
      for (const Index u : p.upper.row(pivot))
        at(factors_.data(), *target++) -= multiplier * upper()[u];
    }
    own_pivot = 1.0 / own_pivot;
  }
}

// Eliminates the sparse pivots from the other rows, which gives L21 and the dense block.
void LaneLu::reduce_dense_rows(const Real* values) {
  const LuPattern& p = pattern_;
  const LuSchedule& schedule = p.schedule;
  ColumnReducer reducer{schedule.columns.data(), schedule.updates.data(), values, upper(),
                        panel_.data()};
  const Offset* place = schedule.lower_in_panel.data();
  for (const LuSchedule::Panel& panel : schedule.panels) {
    for (std::size_t j = 0; j < panel.sparse_columns; ++j) {
      const Real inverse = inverse_pivots()[reducer.column->pivot];
      const auto sums = reducer.next();
      for (std::size_t r = 0; r < height; ++r) panel_[j * height + r] = sums[r] * inverse;
    }
    for (std::size_t j = 0; j < p.dense_size(); ++j) {
      const auto sums = reducer.next();
      for (std::size_t r = 0; r < height; ++r) dense_.row(panel.rows[r])[j] = sums[r];
    }
    for (const Index row : panel.rows) {
      for (const Index e : p.lower.row(p.sparse_pivots + row))
        lower()[e] = at(panel_.data(), *place++);
    }
  }
}

Pivots LaneLu::factor(ConstSpan values, ConstSpan seeds) {
  stages_.run(*this, LuStage::sparse, values);
  dense_.factor();
  return inspect(values.data(), seeds);
}

Pivots LaneLu::inspect(const Real* values, ConstSpan seeds) {
  const LuPattern& p = pattern_;
  Pivots found{.sound = !no_lanes(),
               .cancelled = no_lanes(),
               .odd_negative = no_lanes(),
               .any_negative = no_lanes()};
  for (std::size_t k = 0; k < p.size(); ++k) {
    const std::size_t dense = k - p.sparse_pivots;
    const Real inverse =
        k < p.sparse_pivots ? inverse_pivots()[p.upper_row(k)] : dense_.row(dense)[dense];
    found.sound = found.sound & (abs(inverse) < 1 / smallest_pivot);
    if (k + p.sparsity.trailing_pivots >= p.size()) continue;
    found.cancelled =
        found.cancelled | (abs(inverse * at(values, p.diagonal[k])) > most_cancellation);
    const std::size_t unknown = p.order[k].index();
    const Mask negative =
        unknown < seeds.size() ? (inverse < 0.0) & (seeds[unknown] != 0.0) : inverse < 0.0;
    found.odd_negative = found.odd_negative ^ negative;
    found.any_negative = found.any_negative | negative;
  }
  return found;
}

void LaneLu::substitute(Span unknowns) {
  const LuPattern& p = pattern_;
  const std::size_t sparse = p.sparse_pivots;
  const std::size_t size = p.size();
  const Offset* const order = p.order.data();
  Real* const x = unknowns.data();
  for (std::size_t k = 0; k < sparse; ++k) {
    if (p.lower.length(k) == 0) continue;
    Real& unknown = at(x, order[k]);
    unknown = subtract_row(unknown, p.lower, lower(), k, x);
  }
  for (std::size_t k = sparse; k < size; ++k) {
    dense_x_[k - sparse] = subtract_row(at(x, order[k]), p.lower, lower(), k, x);
  }
  dense_.solve(dense_x_);
  for (std::size_t k = sparse; k < size; ++k) at(x, order[k]) = dense_x_[k - sparse];
  for (std::size_t pivot = 0; pivot < sparse; ++pivot) {
    Real& unknown = at(x, order[p.upper_row(pivot)]);
    unknown = subtract_row(unknown, p.upper, upper(), pivot, x) * inverse_pivots()[pivot];
  }
}

}  // namespace kindling::KINDLING_ISA
