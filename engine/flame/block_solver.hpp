// Solves the block-tridiagonal systems of a balance of fluxes. The lanes run along a block's
// columns.
#pragma once

#include "flame/profile.hpp"
#include "simd/lanes.hpp"

namespace kindling::KINDLING_ISA {

// The numbers in an array of lanes, one after another.
KINDLING_INLINE double number(const Real* array, std::size_t k) { return get_lane(*array, k); }
KINDLING_INLINE void set_number(Real* array, std::size_t k, double x) { set_lane(*array, k, x); }

// A diagonal matrix plus a few products of a column and a row.
class LowRank {
 public:
  static constexpr std::size_t rank = 4;
  static constexpr std::size_t part_count = 1 + 2 * rank;
  static constexpr std::size_t diagonal = 0;
  static constexpr std::size_t column(std::size_t r) { return 1 + r; }
  static constexpr std::size_t row(std::size_t r) { return 1 + rank + r; }

  explicit LowRank(std::size_t height) : height_(height), parts_(zeros(part_count * height)) {}

  Real* operator[](std::size_t part) { return &parts_[part * height_]; }
  const Real* operator[](std::size_t part) const { return &parts_[part * height_]; }
  // y += factor M x, or the same with M's transpose.
  void apply(double factor, const Real* x, Real* y, bool is_transposed = false) const;

 private:
  std::size_t height_;  // in whole vectors
  Vector parts_;
};

// Point i has the equations F_i - F_(i-1) + local terms, where the flux F_i depends on the points i
// and i + 1. Block Gaussian elimination keeps the inverse of each pivot block. Nothing is
// exchanged, since convection and diffusion make the diagonals large.
class BlockSolver {
 public:
  explicit BlockSolver(std::size_t unknowns);

  [[nodiscard]] std::size_t height() const { return height_; }
  void resize(std::size_t points);
  // The derivatives of F_i by the point i (side 0) or i + 1 (side 1).
  LowRank& flux_slopes(std::size_t i, std::size_t side) { return slopes_[2 * i + side]; }

  // For each point in turn: begin, add the other local entries to the columns, and finish.
  void begin_block(std::size_t i, const LowRank& local);
  Real* column(std::size_t i, std::size_t j) { return &blocks_[i][j * height_]; }
  void finish_block(std::size_t i);

  // Of the determinant, once all blocks are finished.
  [[nodiscard]] double sign() const { return sign_; }
  void solve(Field& values, bool is_transposed);
  void add_flux_gradient(const Field& weights, Field& gradient);

 private:
  void add_products(Vector& block, const Real* columns, const Real* rows) const;
  void add_diagonal(Vector& block, double factor, const Real* diagonal) const;
  void multiply(const Vector& block, const Real* x, Real* y, bool is_transposed) const;
  void eliminate_previous(std::size_t i);
  void reduce_panel(Real* panel, std::size_t first);
  void gather(const Field& values, Vector& points) const;
  void scatter(const Vector& points, Field& values) const;

  std::size_t unknowns_;
  std::size_t width_;   // columns, in whole panels
  std::size_t height_;  // of a column, in whole vectors
  std::vector<Vector> blocks_;
  std::vector<LowRank> slopes_;
  double sign_ = 1;
  LowRank scratch_;
  Vector points_;
};

}  // namespace kindling::KINDLING_ISA
