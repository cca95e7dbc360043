#include "reactor/drop_tolerance.hpp"

#include <algorithm>

#include "simd/maths.hpp"

namespace kindling::KINDLING_ISA {
namespace {

// An entry may change its row by this share of a tolerance. A row has tens of such entries, and a
// correction may be tens of tolerances.
constexpr double share_of_tolerance = 1e-3;
// It may change a total by this share of the total's tolerance, since those errors add up over
// hundreds of steps. Without that bound, retries take up to 3.6 times the evaluations.
constexpr double share_of_total = 2e-7;
// A residual's rounding to float makes or destroys mass. Up to this many tolerances of the cell's
// whole mass, that stays near 3e-3 of one in a step.
constexpr double largest_residual_in_float = 5e4;

void bound_by_totals(const ReactorModel& model, const Accuracy& accuracy, Span rows) {
  const Real share = share_of_total * accuracy.drop_share * accuracy.rtol;
  for (const Invariant& invariant : model.totals) {
    Real total(0.0);
    for (const auto& [i, weight] : invariant.terms) total += abs(weight * accuracy.y[i]);
    total *= share;
    for (const auto& [i, weight] : invariant.terms)
      rows[i] = min(total * (1 / std::abs(weight)), rows[i]);
  }
  if (const Block T = model.unknowns.temperature) rows[T.first] = 2.0 * share * accuracy.y[T.first];
}

}  // namespace

void find_drop_tolerance(const ReactorModel& model, const Accuracy& accuracy, ConstSpan mass,
                         DropTolerance& drop) {
  const Real share = share_of_tolerance * accuracy.drop_share;
  Real tolerances(0.0);  // their sum, which bounds the corrections of the border's unknowns
  for (std::size_t i = 0; i < model.species_count(); ++i) {
    const Real tolerance = rough_reciprocal(accuracy.weights[i]);
    drop.rows[i] = share * mass[i] * tolerance;
    if (!model.mechanism.species[i].fixed) tolerances += tolerance;
  }
  const auto border = std::ranges::copy(accuracy.weights, drop.columns.begin()).out;
  std::fill(border, drop.columns.end(), 1.0 / tolerances);
  if (const Block total = model.unknowns.total) drop.rows[total.first] = share * tolerances;
  bound_by_totals(model, accuracy, drop.rows);
}

Real find_largest_residual(const ReactorModel& model, const Accuracy& accuracy) {
  const Real mass = sum_of(model.species_count(), [&](std::size_t i) {
    return (model.mechanism.species[i].fixed ? 0 : model.weights[i]) * accuracy.y[i];
  });
  return largest_residual_in_float * accuracy.rtol * mass;
}

}  // namespace kindling::KINDLING_ISA
