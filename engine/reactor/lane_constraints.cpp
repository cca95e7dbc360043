#include "reactor/lane_constraints.hpp"

#include <algorithm>
#include <limits>

#include "linalg/sparse_product.hpp"
#include "reactor/terms/terms.hpp"

namespace kindling::KINDLING_ISA {
namespace {

// A species below this share of the totals would be mostly their rounding, so it keeps its ODE.
constexpr double least_share = is_float ? 1e-2 : 1e-6;
constexpr double total_rounding = 32 * std::numeric_limits<double>::epsilon();
// Weights are small whole numbers, so anything below this is what a cancellation has left.
constexpr double least_weight = is_float ? 1e-4 : 1e-10;

}  // namespace

LaneConstraints::LaneConstraints(const ConstraintPlan& plan, std::size_t state_size)
    : plan_(plan),
      totals_(zeros(plan.invariants.size())),
      total_rates_(totals_),
      eligible_(zeros(plan.candidates.size())),
      mass_(state_size, Real(1.0)),
      sums_(totals_),
      magnitudes_(totals_),
      merits_(eligible_),
      remaining_(zeros(totals_.size() * width())),
      rows_(zeros(plan.rows * width())),
      replaced_(plan.rows, Real(-1.0)) {}

void LaneConstraints::load(std::size_t lane, const CellProblem& cell, const Supply& over_span) {
  set_lane(most_rows_, lane, 0);
  const bool is_known = has_even_supply(cell);
  for (Real& eligible : eligible_) set_lane(eligible, lane, is_known ? 1 : 0);
  for (std::size_t e = 0; e < totals_.size(); ++e) {
    long double total = 0;
    double supplied = 0;
    bool one_signed = true;
    for (const auto& [species, weight] : plan_.invariants[e]) {
      total += weight * cell.y[species];
      supplied += weight * over_span.amounts[species];
      one_signed = one_signed && weight > 0;
    }
    set_lane(totals_[e], lane, static_cast<double>(total));
    set_lane(total_rates_[e], lane, supplied == 0 || !is_known ? 0 : supplied / cell.duration_s);
    if (!one_signed || total != 0 || supplied != 0) continue;
    for (std::size_t c = 0; c < eligible_.size(); ++c) {
      const double weight = plan_.weights[e * plan_.members.size() + plan_.candidates[c]];
      if (weight != 0) set_lane(eligible_[c], lane, 0);
    }
  }
}

int LaneConstraints::most_rows(std::size_t lane) const {
  return static_cast<int>(get_lane(most_rows_, lane));
}

// Gaussian elimination with complete pivoting on the weights scaled by abundance. One species
// often tops two elements, and then the second constraint needs the best of what is left.
void LaneConstraints::choose(ConstSpan y, Span tolerances) {
  const std::size_t members = plan_.members.size();
  for (std::size_t e = 0; e < totals_.size(); ++e) {
    Real* const row = &remaining_[e * width()];
    std::copy_n(&plan_.weights[e * members], members, row);
    for (std::size_t j = 0; j < totals_.size(); ++j) row[members + j] = j == e ? 1.0 : 0.0;
    Real magnitude(0.0);
    for (const auto& [species, weight] : plan_.invariants[e]) magnitude += abs(weight * y[species]);
    magnitudes_[e] = magnitude;
  }
  for (std::size_t c = 0; c < merits_.size(); ++c) {
    const Index species = plan_.members[plan_.candidates[c]];
    merits_[c] = plan_.automatic ? eligible_[c] * y[species] : eligible_[c];
    mass_[species] = 1.0;
  }

  Real count(0.0);
  for (std::size_t k = 0; k < plan_.rows; ++k) {
    const Span row(&rows_[k * width()], width());
    const Pivot pivot = find_pivot();
    eliminate(pivot, row);
    Real magnitude(0.0);
    for (std::size_t e = 0; e < totals_.size(); ++e) {
      magnitude += abs(row[members + e]) * magnitudes_[e];
    }
    const Real least_score = plan_.automatic ? least_share * magnitude * abs(pivot.weight) : 0.0;
    const Mask used = pivot.score > least_score;
    replaced_[k] = select(used, pivot.member, -1.0);
    count += ones_where(used);
    for (Real& weight : row) weight = select(used, weight, 0.0);
    for (const Index member : plan_.candidates) {
      const Index species = plan_.members[member];
      const Mask here = replaced_[k] == member;
      mass_[species] = select(here, 0.0, mass_[species]);
      tolerances[species] = max(tolerances[species], select(here, total_rounding * magnitude, 0.0));
    }
  }
  most_rows_ = max(most_rows_, count);
}

LaneConstraints::Pivot LaneConstraints::find_pivot() const {
  Pivot best;
  for (std::size_t e = 0; e < totals_.size(); ++e) {
    const Real* const row = &remaining_[e * width()];
    const Real before = best.score;
    for (std::size_t c = 0; c < merits_.size(); ++c) {
      const Index member = plan_.candidates[c];
      const Real score = abs(row[member]) * merits_[c];
      const Mask better = score > best.score;
      best.member = select(better, member, best.member);
      best.weight = select(better, row[member], best.weight);
      best.score = max(score, best.score);
    }
    best.invariant = select(best.score > before, static_cast<double>(e), best.invariant);
  }
  return best;
}

// Moves the pivot's row out to `row`, scaled to a pivot of one, and clears its column in the rest.
void LaneConstraints::eliminate(const Pivot& pivot, Span row) {
  std::fill(row.begin(), row.end(), Real(0.0));
  for (std::size_t e = 0; e < totals_.size(); ++e) {
    const Real share =
        select(pivot.invariant == Real(static_cast<double>(e)), 1.0 / pivot.weight, 0.0);
    for (std::size_t j = 0; j < row.size(); ++j) row[j] += share * remaining_[e * width() + j];
  }
  for (std::size_t e = 0; e < totals_.size(); ++e) {
    Real* const other = &remaining_[e * width()];
    Real multiple(0.0);
    for (const Index member : plan_.candidates) {
      multiple += select(pivot.member == member, other[member], 0.0);
    }
    for (std::size_t j = 0; j < row.size(); ++j) {
      const Real weight = other[j] - multiple * row[j];
      other[j] = select(abs(weight) > least_weight, weight, 0.0);
    }
  }
}

void LaneConstraints::write_border(Span values) const {
  Real* out = values.data();
  for (std::size_t k = 0; k < plan_.rows; ++k) {
    out = std::copy_n(&rows_[k * width()], plan_.members.size(), out);
    for (const Index member : plan_.candidates) *out++ = -ones_where(replaced_[k] == member);
    *out++ = ones_where(replaced_[k] < 0.0);
  }
}

// In float a total's rounding is near the tolerance, so there the constraint is on its change.
void LaneConstraints::residual(Real gamma, Real factored_gamma, Real time, ConstSpan y, ConstSpan z,
                               Span out) {
  multiply(plan_.sums, is_float ? z : y, sums_);
  for (std::size_t k = 0; k < plan_.rows; ++k) {
    const Real* const combination = &rows_[k * width() + plan_.members.size()];
    Real defect(0.0);
    for (std::size_t e = 0; e < totals_.size(); ++e) {
      defect += combination[e] * (is_float ? gamma * total_rates_[e] - sums_[e]
                                           : totals_[e] - sums_[e] + time * total_rates_[e]);
    }
    out[k] = gamma / factored_gamma * defect;
  }
}

}  // namespace kindling::KINDLING_ISA
