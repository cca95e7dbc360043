#include "ode/equations.hpp"

#include <fmt/format.h>
#include <kindling/error.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "bdf/demands.hpp"
#include "linalg/colouring.hpp"

namespace kindling::ode {
namespace {

// As a share of an unknown. A slope over it is good enough for Newton's method.
constexpr double small_step = 1e-3;

void check(const Options& options, std::size_t size) {
  check_limits(options.rtol, options.max_steps);
  check_times(options.start, options.end, options.times);
  require(options.max_step > 0, "max_step", "positive", options.max_step);
  if (options.atol.size() != 1 && options.atol.size() != size) {
    throw Error(fmt::format("atol needs 1 or {} values, not {}", size, options.atol.size()));
  }
  for (const double atol : options.atol) require_positive(atol, "atol");
}

template <class Entry>
void check_place(const Entry& entry, std::size_t size, const char* matrix) {
  if (entry.row < size && entry.column < size) return;
  throw Error(fmt::format("{} has an entry at ({}, {}), outside a system of {} unknowns", matrix,
                          entry.row, entry.column, size));
}

std::vector<Place> pattern_of(const System& system, std::size_t size) {
  std::vector<Place> pattern = system.jacobian_pattern;
  for (std::size_t e = 0; system.jacobian_pattern.empty() && e < size * size; ++e) {
    pattern.push_back({e / size, e % size});
  }
  return pattern;
}

// For a row whose columns ascend.
SparseRow::iterator find_column(SparseRow& row, std::size_t column) {
  return std::ranges::lower_bound(row, column, {}, &WeightedIndex::index);
}

}  // namespace

Equations::Equations(const System& system, std::size_t size, const Options& options)
    : system_(system), atol_(options.atol), mass_(size), jacobian_(size) {
  if (size == 0) throw Error("the system has no unknowns");
  if (!system.rhs) throw Error("the system has no rhs");
  if (system.event_count > 0 && !system.events) throw Error("event_count needs events");
  if (system.event_count == 0 && system.events) throw Error("events needs event_count");
  check(options, size);

  for (Index i = 0; !has_mass() && i < size; ++i) mass_[i] = {{i, 1}};
  for (const MassEntry& entry : system.mass) {
    check_place(entry, size, "mass");
    require(std::isfinite(entry.value), "mass", "finite", entry.value);
    if (entry.value != 0) mass_[entry.row].push_back({to_index(entry.column), entry.value});
  }

  const std::vector<Place> pattern = pattern_of(system, size);
  for (const Place& place : pattern) {
    check_place(place, size, "jacobian_pattern");
    SparseRow& row = jacobian_[place.row];
    const auto entry = find_column(row, place.column);
    if (entry == row.end() || entry->index != place.column) {
      row.insert(entry, {to_index(place.column)});
    }
  }
  for (const Place& place : pattern) {
    destinations_.push_back(&find_column(jacobian_[place.row], place.column)->weight);
  }
  values_.resize(pattern.size());
  if (!system.jacobian) plan_differences();
}

void Equations::plan_differences() {
  rows_of_columns_.resize(size());
  for (Index row = 0; row < size(); ++row) {
    for (const WeightedIndex& entry : jacobian_[row]) rows_of_columns_[entry.index].push_back(row);
  }
  if (!system_.jacobian_pattern.empty()) groups_ = group_columns(rows_of_columns_);
  near_.resize(size());
  far_.resize(size());
}

void Equations::evaluate(double t, std::span<const double> y, std::span<double> f) {
  ++rhs_count;
  system_.rhs(t, y, f);
}

void Equations::linearise(double t, std::span<const double> y, std::span<const double> f) {
  ++jacobian_count;
  if (!system_.jacobian) return take_differences(t, y, f);
  std::ranges::fill(values_, 0.0);
  system_.jacobian(t, y, values_);
  for (double* const entry : destinations_) *entry = 0;
  for (std::size_t e = 0; e < values_.size(); ++e) *destinations_[e] += values_[e];
}

// An unknown far below its atol may still set the stiffness, as Robertson's second one does. So a
// step stays small beside it, as far as rounding allows. An algebraic equation may add it to far
// larger ones, and then rounding allows no less than atol.
double Equations::difference_step(std::size_t j, double y) const {
  constexpr double root_of_rounding = 1.5e-8;
  const double least = atol(j) * (has_mass() ? 1 : 1e-6);
  return std::max(root_of_rounding * std::abs(y),
                  std::clamp(small_step * std::abs(y), least, atol(j)));
}

// In a group, a dependence that the pattern lacks would spoil other entries. So once one has shown,
// the unknowns move one at a time.
void Equations::take_differences(double t, std::span<const double> y, std::span<const double> f) {
  moved_.assign(y.begin(), y.end());
  const auto fits = [&](const auto& group) { return take_difference(group, t, y, f); };
  if (!std::ranges::all_of(groups_, fits)) groups_.clear();
  for (Index j = 0; groups_.empty() && j < size(); ++j) fits(std::array{j});
}

// Where a step is not small beside its unknown, a second one takes out the curvature. False if a
// row outside the columns' pattern has changed.
bool Equations::take_difference(std::span<const Index> columns, double t, std::span<const double> y,
                                std::span<const double> f) {
  const auto step_of = [&](Index j) { return (y[j] + difference_step(j, y[j])) - y[j]; };
  const auto is_curved = [&](Index j) { return step_of(j) > 2 * small_step * std::abs(y[j]); };
  for (const Index j : columns) moved_[j] += step_of(j);
  evaluate(t, moved_, near_);
  for (const Index j : columns) moved_[j] += step_of(j);
  if (std::ranges::any_of(columns, is_curved)) evaluate(t, moved_, far_);
  for (const Index j : columns) {
    const double step = step_of(j);
    const bool takes_both = is_curved(j);
    for (const Index i : rows_of_columns_[j]) {
      const double change = std::exchange(near_[i], f[i]) - f[i];
      find_column(jacobian_[i], j)->weight =
          (takes_both ? 2 * change - (far_[i] - f[i]) / 2 : change) / step;
    }
    moved_[j] = y[j];
  }
  return std::ranges::equal(near_, f, [](double a, double b) { return !(std::abs(a - b) > 0); });
}

}  // namespace kindling::ode
