#include "linalg/lane_lu.hpp"

#include <utility>

namespace kindling::KINDLING_ISA {
namespace {

// The pivots of I - g J do not depend on the units of the unknowns, and are rarely below one. One
// this small costs half the digits, which is all that Newton's method and conservation can spare.
constexpr double smallest_pivot = 1e-8;

// x[i] less row k times x. Two sums halve the chain of dependent additions.
inline Real subtract_row(const CompressedRows& rows, const Real* values, std::size_t k,
                         const Real* x, std::size_t i) {
  const Index* const columns = rows.columns.data();
  const std::size_t end = rows.starts[k + 1];
  Real even = x[i];
  Real odd(0.0);
  std::size_t e = rows.starts[k];
  for (; e + 1 < end; e += 2) {
    even -= values[e] * x[columns[e]];
    odd -= values[e + 1] * x[columns[e + 1]];
  }
  if (e < end) even -= values[e] * x[columns[e]];
  return even + odd;
}

}  // namespace

LaneLu::LaneLu(const LuPattern& pattern)
    : pattern_(pattern),
      lower_(zeros(pattern.lower.columns.size())),
      upper_(zeros(pattern.upper.columns.size())),
      inverse_pivots_(zeros(pattern.sparse_pivots)),
      dense_(pattern.dense_size()),
      row_(zeros(pattern.size())),
      dense_x_(zeros(pattern.dense_size())) {}

// Eliminates the sparse pivots before k from row k, which gives that row of L.
void LaneLu::reduce_row(std::size_t k, ConstSpan values) {
  const LuPattern& p = pattern_;
  Real* const row = row_.data();
  const Real* const upper = upper_.data();
  const Index* const upper_columns = p.upper.columns.data();
  for (std::size_t e = p.matrix.starts[k]; e < p.matrix.starts[k + 1]; ++e) {
    row[p.matrix.columns[e]] = values[p.sources[e]];
  }
  for (std::size_t e = p.lower.starts[k]; e < p.lower.starts[k + 1]; ++e) {
    const Index pivot = p.lower_pivots[e];
    const Real multiplier = std::exchange(row[p.lower.columns[e]], 0.0) * inverse_pivots_[pivot];
    lower_[e] = multiplier;
    const std::size_t end = p.upper.starts[pivot + 1];
    for (std::size_t u = p.upper.starts[pivot]; u < end; ++u) {
      row[upper_columns[u]] -= multiplier * upper[u];
    }
  }
}

void LaneLu::store_row(std::size_t k) {
  const LuPattern& p = pattern_;
  if (k < p.sparse_pivots) {
    inverse_pivots_[k] = 1.0 / std::exchange(row_[p.order[k]], 0.0);
    for (std::size_t e = p.upper.starts[k]; e < p.upper.starts[k + 1]; ++e) {
      upper_[e] = std::exchange(row_[p.upper.columns[e]], 0.0);
    }
    return;
  }
  Real* const dense_row = dense_.row(k - p.sparse_pivots);
  for (std::size_t j = 0; j < p.dense_size(); ++j) {
    dense_row[j] = std::exchange(row_[p.order[p.sparse_pivots + j]], 0.0);
  }
}

Mask LaneLu::factor(ConstSpan values) {
  for (std::size_t k = 0; k < pattern_.size(); ++k) {
    reduce_row(k, values);
    store_row(k);
  }
  dense_.factor();

  Mask sound = !no_lanes();
  const Real limit(1 / smallest_pivot);
  for (const Real& inverse : inverse_pivots_) sound = sound & (abs(inverse) < limit);
  for (std::size_t k = 0; k < pattern_.dense_size(); ++k) {
    sound = sound & (abs(dense_.row(k)[k]) < limit);
  }
  return sound;
}

void LaneLu::solve(Span x) {
  const LuPattern& p = pattern_;
  const std::size_t sparse = p.sparse_pivots;
  const std::size_t size = p.size();
  const Index* const order = p.order.data();
  for (std::size_t k = 0; k < sparse; ++k) {
    x[order[k]] = subtract_row(p.lower, lower_.data(), k, x.data(), order[k]);
  }
  for (std::size_t k = sparse; k < size; ++k) {
    dense_x_[k - sparse] = subtract_row(p.lower, lower_.data(), k, x.data(), order[k]);
  }
  dense_.solve(dense_x_);
  for (std::size_t k = sparse; k < size; ++k) x[order[k]] = dense_x_[k - sparse];
  for (std::size_t k = sparse; k-- > 0;) {
    x[order[k]] = subtract_row(p.upper, upper_.data(), k, x.data(), order[k]) * inverse_pivots_[k];
  }
}

}  // namespace kindling::KINDLING_ISA
