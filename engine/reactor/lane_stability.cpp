#include "reactor/lane_stability.hpp"

#include <algorithm>
#include <cmath>

#include "linalg/ritz_values.hpp"

namespace kindling::KINDLING_ISA {
namespace {

// Each step answers for the |g L| within a factor of `band` of one. A mode on the edge of stability
// there gains a factor of 1.7 on the decaying ones with each solve, and 2e7 with all of them.
constexpr double band = 8;
constexpr std::size_t most_solves = 32;
constexpr double largest_residual = 1e-5;
// In residence times. The bands overlap, and reach modes 6e8 times as fast as the flow.
constexpr double longest_step = 0.3;
constexpr double step_ratio = 1.0 / 30;
constexpr int step_count = 6;
// A new direction that is shorter is rounding, and the basis holds all modes already.
constexpr double least_length = 1e-12;

}  // namespace

LaneStability::LaneStability(const ReactorModel& model, CellSystem& system)
    : system_(system),
      solver_(model.newton),
      tolerances_(model.state_size()),
      still_(zeros(model.state_size())),
      f_(still_),
      x_(zeros(model.newton.size())),
      scales_(still_),
      basis_(std::min(most_solves, still_.size()) + 1, still_) {
  for (std::size_t k = 1; k < basis_.size(); ++k) columns_.push_back(zeros(k + 1));
}

Real LaneStability::find_growth(ConstSpan y, Mask wanted) {
  for (std::size_t lane = 0; lane < lane_count; ++lane) solver_.reset(lane, false);
  Real growth(-1.0);
  double step = longest_step;
  for (int k = 0; k < step_count; ++k, step *= step_ratio) {
    system_.evaluate(0.0, y, f_);
    system_.linearise(0.0, y, f_, still_, tolerances_);
    // A species that is exactly zero has no seed, and is not disturbed.
    for (std::size_t i = 0; i < y.size(); ++i)
      scales_[i] = select(y[i] != 0.0, abs(y[i]) + tolerances_.absolute[i], 0.0);
    const Real gamma = step * system_.reactor().mixture().inputs[Input::residence_time_s];
    solver_.factor(system_.newton_matrix(gamma), wanted);
    build_basis(wanted);
    for_each_lane(wanted, [&](std::size_t lane) {
      const double own = largest_real_part(lane, k == 0 ? 0 : 1 / band) / step;
      set_lane(growth, lane, std::max(get_lane(growth, lane), own));
    });
  }
  return growth;
}

void LaneStability::build_basis(Mask wanted) {
  // Any start will do that has no pattern, and so a share of every mode.
  for (std::size_t i = 0; i < scales_.size(); ++i)
    basis_[0][i] = select(scales_[i] > 0.0, std::sin(static_cast<double>(i * i + 1)), 0.0);
  orthonormalise(0, {});
  for (std::size_t k = 1; k < basis_.size(); ++k) {
    Vector& next = basis_[k];
    for (std::size_t i = 0; i < next.size(); ++i) next[i] = scales_[i] * basis_[k - 1][i];
    system_.apply_mass(next, x_);
    solver_.solve(x_, wanted);
    for (std::size_t i = 0; i < next.size(); ++i) {
      const Mask counts = scales_[i] > 0.0;
      next[i] = select(counts, x_[i], 0.0) / select(counts, scales_[i], 1.0);
    }
    columns_[k - 1][k] = orthonormalise(k, columns_[k - 1]);
  }
}

// Gram and Schmidt's method, twice, since once leaves rounding that looks like a new mode. Returns
// the length that was left.
Real LaneStability::orthonormalise(std::size_t k, Span column) {
  Vector& next = basis_[k];
  std::ranges::fill(column, Real(0.0));
  for (std::size_t turn = 0; turn < 2 * k; ++turn) {
    const Vector& other = basis_[turn % k];
    const Real share = dot(other, next);
    for (std::size_t i = 0; i < next.size(); ++i) next[i] -= share * other[i];
    column[turn % k] += share;
  }
  const Real length = sqrt(dot(next, next));
  const Real inverse = 1.0 / max(length, least_length);
  for (Real& value : next) value *= inverse;
  return length;
}

// Of the g L from `slowest` up to the band's upper end.
double LaneStability::largest_real_part(std::size_t lane, double slowest) const {
  std::vector<std::vector<double>> own;
  for (const Vector& column : columns_) {
    get_lane(column, lane, own.emplace_back(column.size()));
    if (!(own.back().back() > least_length)) break;
  }
  double largest = -HUGE_VAL;
  for (const std::complex<double> factor : converged_ritz_values(own, largest_residual)) {
    if (factor == 0.0) continue;
    const std::complex<double> rate = 1.0 - 1.0 / factor;
    if (std::abs(rate) >= slowest && std::abs(rate) <= band)
      largest = std::max(largest, rate.real());
  }
  return largest;
}

}  // namespace kindling::KINDLING_ISA
