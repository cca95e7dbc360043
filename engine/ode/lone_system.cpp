#include "ode/lone_system.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace kindling::KINDLING_ISA {

LoneSystem::LoneSystem(ode::Equations& equations, double start, std::vector<double> initial_slope)
    : equations_(equations),
      start_(start),
      initial_slope_(std::move(initial_slope)),
      y_(equations.size()),
      f_(y_) {
  Sparsity sparsity{.size = equations.size()};
  for (Index row = 0; row < sparsity.size; ++row) {
    std::map<Index, Index> place_of_column;
    const auto place = [&](Index column) {
      const auto [entry, is_new] = place_of_column.emplace(column, sparsity.entries.size());
      if (is_new) sparsity.entries.push_back({row, column});
      return entry->second;
    };
    place(row);
    for (const WeightedIndex& entry : equations.mass()[row]) places_.push_back(place(entry.index));
    for (const WeightedIndex& entry : equations.jacobian()[row]) {
      places_.push_back(place(entry.index));
    }
  }
  values_ = zeros(sparsity.entries.size());
  pattern_ = analyse(std::move(sparsity));
}

void LoneSystem::evaluate(Real time, ConstSpan y, Span f) {
  get_lane(y, 0, y_);
  equations_.evaluate(start_ + get_lane(time, 0), y_, f_);
  std::ranges::copy(f_, f.begin());
}

// An unknown that goes like a power of the time is no noise, however far below atol it is. Its sign
// may decide the rest: Robertson's problem runs away once an error has made a species negative.
ConstSpan LoneSystem::linearise(const Linearisation& at, Tolerances& tolerances) {
  constexpr double highest_power = 10;
  constexpr double share = 1e-3;  // it may fall by a decade or two before the next call
  equations_.linearise(start_ + get_lane(at.time, 0), y_, f_);
  for (std::size_t i = 0; i < y_.size(); ++i) {
    const Real atol = equations_.atol(i);
    const Real power = abs(at.slope[i] * at.time / at.y[i]);
    const Mask is_steady = (power > 0.0) & (power < highest_power);
    tolerances.absolute[i] = select(is_steady, min(atol, share * abs(at.y[i])), atol);
  }
  return {};
}

// The higher derivatives would need those of f by time.
bool LoneSystem::differentiate(int k, ConstSpan /*previous*/, Span next) {
  if (k == 1) std::ranges::copy(initial_slope_, next.begin());
  return k == 1;
}

LaneMatrix LoneSystem::newton_matrix(Real gamma) {
  std::fill(values_.begin(), values_.end(), Real(0.0));
  const Index* place = places_.data();
  for (std::size_t row = 0; row < state_size(); ++row) {
    for (const WeightedIndex& entry : equations_.mass()[row]) values_[*place++] += entry.weight;
    for (const WeightedIndex& entry : equations_.jacobian()[row]) {
      values_[*place++] -= gamma * entry.weight;
    }
  }
  return {values_};
}

void LoneSystem::residual(Real gamma, ConstSpan /*y*/, ConstSpan f, ConstSpan z, Span out) {
  apply_mass(z, out);
  for (std::size_t i = 0; i < out.size(); ++i) out[i] = gamma * f[i] - out[i];
}

void LoneSystem::apply_mass(ConstSpan x, Span out) {
  for (std::size_t row = 0; row < out.size(); ++row) {
    Real sum(0.0);
    for (const auto& [column, value] : equations_.mass()[row]) sum += value * x[column];
    out[row] = sum;
  }
}

}  // namespace kindling::KINDLING_ISA
