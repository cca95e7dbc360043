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
constexpr double scanning_residual = 1e-5;
// A long chain of traces has directions that almost grow, though no mode does. So growth counts
// only if it shows again, and this exactly, in the step that suits it best.
constexpr double confirming_residual = 1e-9;
constexpr double confirming_step = 0.5;  // over |L|
// In residence times. The bands overlap, and reach modes 6e8 times as fast as the flow.
constexpr double longest_step = 0.3;
constexpr double step_ratio = 1.0 / 30;
constexpr int step_count = 6;
// A new direction that is shorter is rounding, and the basis holds all modes already.
constexpr double least_length = 1e-12;
constexpr double least_scale = 1e-280;  // so that a disturbance does not underflow

// A disturbance of these shares has a part of every mode.
double patternless(std::size_t i) { return std::sin(static_cast<double>(i * i + 1)); }

}  // namespace

LaneStability::LaneStability(const ReactorModel& model, SteadyNewton& newton)
    : newton_(newton),
      scales_(zeros(model.state_size())),
      basis_(std::min(most_solves, scales_.size()) + 1, scales_) {
  for (std::size_t k = 1; k < basis_.size(); ++k) columns_.push_back(zeros(k + 1));
}

Real LaneStability::find_growth(ConstSpan y, Mask wanted) {
  Real growth(-1.0);
  double step = longest_step;
  for (int k = 0; k < step_count; ++k, step *= step_ratio) {
    const Mode found = find_mode(y, wanted, step, k == 0 ? 0 : 1 / band, scanning_residual);
    const Mask grows = found.growth > 0.0;
    growth = select(grows, growth, max(growth, found.growth));
    if (!any(grows)) continue;
    const Real best_step = confirming_step / max(found.speed, 1.0);
    growth = max(growth, find_mode(y, grows, best_step, 0, confirming_residual).growth);
  }
  return growth;
}

// The least stable one whose |g L| is between `slowest` and the band's upper end.
LaneStability::Mode LaneStability::find_mode(ConstSpan y, Mask wanted, Real step, double slowest,
                                             double residual) {
  newton_.factor(y, wanted, step);
  find_scales(y, wanted);
  build_basis(wanted);
  Mode mode;
  for_each_lane(wanted, [&](std::size_t lane) {
    const RitzValues ritz(hessenberg(lane));
    for (const std::complex<double> factor : ritz.values()) {
      if (factor == 0.0) continue;
      const std::complex<double> rate = 1.0 - 1.0 / factor;
      const double growth = rate.real() / get_lane(step, lane);
      if (std::abs(rate) < slowest || std::abs(rate) > band ||
          growth <= get_lane(mode.growth, lane) || !(ritz.residual(factor) <= residual))
        continue;
      set_lane(mode.growth, lane, growth);
      set_lane(mode.speed, lane, std::abs(rate) / get_lane(step, lane));
    }
  });
  return mode;
}

// Each unknown is measured by its own size, or by what the others' disturbances make of it if that
// is more. A species that is exactly zero has no seed, and is not disturbed.
void LaneStability::find_scales(ConstSpan y, Mask wanted) {
  for (std::size_t i = 0; i < y.size(); ++i) scales_[i] = abs(y[i]) * patternless(i);
  const ConstSpan x = newton_.propagate(scales_, wanted);
  for (std::size_t i = 0; i < y.size(); ++i)
    scales_[i] = select(y[i] != 0.0, max(abs(y[i]), abs(x[i])) + least_scale, 0.0);
}

void LaneStability::build_basis(Mask wanted) {
  for (std::size_t i = 0; i < scales_.size(); ++i)
    basis_[0][i] = select(scales_[i] > 0.0, patternless(i), 0.0);
  orthonormalise(0, {});
  for (std::size_t k = 1; k < basis_.size(); ++k) {
    Vector& next = basis_[k];
    for (std::size_t i = 0; i < next.size(); ++i) next[i] = scales_[i] * basis_[k - 1][i];
    const ConstSpan x = newton_.propagate(next, wanted);
    for (std::size_t i = 0; i < next.size(); ++i) {
      const Mask counts = scales_[i] > 0.0;
      next[i] = select(counts, x[i], 0.0) / select(counts, scales_[i], 1.0);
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

std::vector<std::vector<double>> LaneStability::hessenberg(std::size_t lane) const {
  std::vector<std::vector<double>> own;
  for (const Vector& column : columns_) {
    get_lane(column, lane, own.emplace_back(column.size()));
    if (!(own.back().back() > least_length)) break;
  }
  return own;
}

}  // namespace kindling::KINDLING_ISA
