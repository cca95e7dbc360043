#include "flame/block_solver.hpp"

#include <algorithm>

namespace kindling::KINDLING_ISA {
namespace {

// The columns that are eliminated together, so that one kernel serves them and the low ranks.
constexpr std::size_t panel_size = LowRank::rank;

KINDLING_INLINE double inner_product(const Real* a, const Real* b, std::size_t height) {
  Real sum = a[0] * b[0];
  for (std::size_t v = 1; v < height; ++v) sum = multiply_add(a[v], b[v], sum);
  return sum_lanes(sum);
}

KINDLING_INLINE void add_multiple(Real factor, const Real* x, Real* y, std::size_t height) {
  for (std::size_t v = 0; v < height; ++v) y[v] = multiply_add(factor, x[v], y[v]);
}

}  // namespace

void LowRank::apply(double factor, const Real* x, Real* y, bool is_transposed) const {
  for (std::size_t v = 0; v < height_; ++v) y[v] = multiply_add(factor * parts_[v], x[v], y[v]);
  for (std::size_t r = 0; r < rank; ++r) {
    const Real* const left = (*this)[is_transposed ? row(r) : column(r)];
    const Real* const right = (*this)[is_transposed ? column(r) : row(r)];
    add_multiple(factor * inner_product(right, x, height_), left, y, height_);
  }
}

BlockSolver::BlockSolver(std::size_t unknowns)
    : unknowns_(unknowns),
      width_((unknowns + panel_size - 1) / panel_size * panel_size),
      height_((width_ + lane_count - 1) / lane_count),
      scratch_(height_) {}

void BlockSolver::resize(std::size_t points) {
  while (blocks_.size() < points) blocks_.push_back(zeros(width_ * height_));
  slopes_.resize(std::max(slopes_.size(), 2 * points), LowRank(height_));
}

// Two columns at a time share the loads.
void BlockSolver::add_products(Vector& block, const Real* columns, const Real* rows) const {
  const std::size_t height = height_;
  for (std::size_t j = 0; j < width_; j += 2) {
    std::array<std::array<Real, 2>, panel_size> factors;
    for (std::size_t r = 0; r < panel_size; ++r)
      factors[r] = {number(rows + r * height, j), number(rows + r * height, j + 1)};
    Real* const pair = &block[j * height];
    for (std::size_t v = 0; v < height; ++v) {
      Real first = pair[v];
      Real second = pair[height + v];
      for (std::size_t r = 0; r < panel_size; ++r) {
        first = multiply_add(columns[r * height + v], factors[r][0], first);
        second = multiply_add(columns[r * height + v], factors[r][1], second);
      }
      pair[v] = first;
      pair[height + v] = second;
    }
  }
}

void BlockSolver::add_diagonal(Vector& block, double factor, const Real* diagonal) const {
  for (std::size_t j = 0; j < unknowns_; ++j) {
    Real* const column = &block[j * height_];
    set_number(column, j, number(column, j) + factor * number(diagonal, j));
  }
}

void BlockSolver::multiply(const Vector& block, const Real* x, Real* y, bool is_transposed) const {
  const std::size_t height = height_;
  std::fill_n(y, height, Real(0.0));
  for (std::size_t j = 0; is_transposed && j < unknowns_; ++j)
    set_number(y, j, inner_product(&block[j * height], x, height));
  for (std::size_t j = 0; !is_transposed && j < width_; j += panel_size) {
    std::array<Real, panel_size> factors;
    for (std::size_t r = 0; r < panel_size; ++r) factors[r] = number(x, j + r);
    const Real* const panel = &block[j * height];
    for (std::size_t v = 0; v < height; ++v) {
      Real sum = y[v];
      for (std::size_t r = 0; r < panel_size; ++r)
        sum = multiply_add(panel[r * height + v], factors[r], sum);
      y[v] = sum;
    }
  }
}

// With A and B the slopes of F_(i-1), and S the previous pivot, this leaves A S^-1 B - B.
void BlockSolver::eliminate_previous(std::size_t i) {
  const LowRank& A = flux_slopes(i - 1, 0);
  const LowRank& B = flux_slopes(i - 1, 1);
  const Vector& inverse = blocks_[i - 1];
  Vector& block = blocks_[i];
  for (std::size_t j = 0, e = 0; j < width_; ++j) {
    const Real right = number(B[LowRank::diagonal], j);
    for (std::size_t v = 0; v < height_; ++v, ++e)
      block[e] = A[LowRank::diagonal][v] * inverse[e] * right;
  }
  for (std::size_t r = 0; r < LowRank::rank; ++r) {
    Real* const column = scratch_[LowRank::column(r)];
    Real* const row = scratch_[LowRank::row(r)];
    multiply(inverse, B[LowRank::column(r)], row, false);
    std::transform(B[LowRank::column(r)], B[LowRank::column(r)] + height_, column, std::negate());
    A.apply(1, row, column);
    multiply(inverse, A[LowRank::row(r)], row, true);
    for (std::size_t v = 0; v < height_; ++v) row[v] *= B[LowRank::diagonal][v];
  }
  add_products(block, scratch_[LowRank::column(0)], B[LowRank::row(0)]);
  add_products(block, A[LowRank::column(0)], scratch_[LowRank::row(0)]);
  add_diagonal(block, -1, B[LowRank::diagonal]);
}

void BlockSolver::begin_block(std::size_t i, const LowRank& local) {
  if (i > 0) {
    eliminate_previous(i);
  } else {
    std::ranges::fill(blocks_[i], Real(0.0));
    sign_ = 1;
  }
  for (const LowRank* part : {&std::as_const(flux_slopes(i, 0)), &local}) {
    add_products(blocks_[i], (*part)[LowRank::column(0)], (*part)[LowRank::row(0)]);
    add_diagonal(blocks_[i], 1, (*part)[LowRank::diagonal]);
  }
  for (std::size_t j = unknowns_; j < width_; ++j) set_number(column(i, j), j, 1);
}

// The panel's own square is inverted first, in registers, and then multiplies its columns.
void BlockSolver::reduce_panel(Real* panel, std::size_t first) {
  std::array<std::array<double, panel_size>, panel_size> square{};
  for (std::size_t c = 0; c < panel_size; ++c) {
    for (std::size_t r = 0; r < panel_size; ++r) {
      square[c][r] = number(panel + c * height_, first + r);
      set_number(panel + c * height_, first + r, r == c ? 1 : 0);
    }
  }
  for (std::size_t c = 0; c < panel_size; ++c) {
    const double inverse = 1 / std::exchange(square[c][c], 1);
    sign_ *= std::copysign(1.0, inverse);
    for (double& entry : square[c]) entry *= inverse;
    for (std::size_t other = 0; other < panel_size; ++other) {
      if (other == c) continue;
      const double factor = std::exchange(square[other][c], 0);
      for (std::size_t r = 0; r < panel_size; ++r) square[other][r] -= factor * square[c][r];
    }
  }
  for (std::size_t v = 0; v < height_; ++v) {
    std::array<Real, panel_size> sums{};
    for (std::size_t c = 0; c < panel_size; ++c) {
      for (std::size_t r = 0; r < panel_size; ++r)
        sums[c] = multiply_add(Real(square[c][r]), panel[r * height_ + v], sums[c]);
    }
    for (std::size_t c = 0; c < panel_size; ++c) panel[c * height_ + v] = sums[c];
  }
}

// Gauss-Jordan elimination in place, by columns.
void BlockSolver::finish_block(std::size_t i) {
  Real* const factors = scratch_[LowRank::row(0)];
  const std::size_t height = height_;
  for (std::size_t first = 0; first < width_; first += panel_size) {
    Real* const panel = column(i, first);
    reduce_panel(panel, first);
    Real* other = column(i, 0);
    for (std::size_t j = 0, width = width_; j < width; ++j, other += height) {
      const bool is_own = j - first < panel_size;
      for (std::size_t r = 0; r < panel_size; ++r)
        set_number(factors + r * height, j, is_own ? 0 : -number(other, first + r));
      for (std::size_t r = 0; !is_own && r < panel_size; ++r) set_number(other, first + r, 0);
    }
    add_products(blocks_[i], panel, factors);
  }
}

void BlockSolver::gather(const Field& values, Vector& points) const {
  points.assign((values.points() + 1) * height_, Real(0.0));
  for (std::size_t k = 0; k < unknowns_; ++k) {
    Real* point = points.data();
    for (const std::size_t height = height_; const double value : values[k])
      set_number(std::exchange(point, point + height), k, value);
  }
}

void BlockSolver::scatter(const Vector& points, Field& values) const {
  for (std::size_t k = 0; k < unknowns_; ++k) {
    const Real* point = points.data();
    for (const std::size_t height = height_; double& value : values[k])
      value = number(std::exchange(point, point + height), k);
  }
}

// Below the diagonal stands -A, and above it B. The transpose exchanges them.
void BlockSolver::solve(Field& values, bool is_transposed) {
  gather(values, points_);
  const std::size_t lower = is_transposed ? 1 : 0;
  const double sign = is_transposed ? -1 : 1;
  const auto point = [&](std::size_t i) { return &points_[i * height_]; };
  Real* const given = scratch_[0];
  Real* const found = scratch_[1];
  for (std::size_t i = 0; i < values.points(); ++i) {
    std::copy_n(point(i), height_, given);
    if (i > 0) flux_slopes(i - 1, lower).apply(sign, point(i - 1), given, is_transposed);
    multiply(blocks_[i], given, point(i), is_transposed);
  }
  for (std::size_t i = values.points() - 1; i-- > 0;) {
    std::fill_n(given, height_, Real(0.0));
    flux_slopes(i, 1 - lower).apply(sign, point(i + 1), given, is_transposed);
    multiply(blocks_[i], given, found, is_transposed);
    add_multiple(-1.0, found, point(i), height_);
  }
  scatter(points_, values);
}

void BlockSolver::add_flux_gradient(const Field& weights, Field& gradient) {
  Vector sums;
  gather(gradient, sums);
  gather(weights, points_);
  for (std::size_t i = 0; i < weights.points(); ++i) {
    for (const std::size_t side : {0, 1})
      flux_slopes(i, side).apply(1, &points_[i * height_], &sums[(i + side) * height_], true);
  }
  scatter(sums, gradient);
}

}  // namespace kindling::KINDLING_ISA
