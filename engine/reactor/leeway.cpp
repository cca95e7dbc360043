#include "reactor/leeway.hpp"

#include <algorithm>

#include "bdf/tuning.hpp"
#include "simd/maths.hpp"

namespace kindling::KINDLING_ISA {
namespace {

// A row has tens of entries near its cutoff, and a correction may be tens of tolerances.
constexpr double share_of_tolerance = 1e-3;
// Of a total's own tolerance. Those errors also add up over hundreds of steps.
constexpr double share_of_total = 2e-7;
// Of the first cutoff, for the species of an element that the cell lacks.
constexpr double least_for_absent = 1e-5;
// An entry this large between two traces is kept, whatever their tolerances.
constexpr double coupling_of_traces = 0.03;
// Of the tolerances. Beyond it, an entry that matters may underflow in float.
constexpr double widest_range = 1e30;
// A residual's rounding to float makes or destroys mass. Up to this many tolerances of the cell's
// whole mass, that stays near 1e-4 of one in a step.
constexpr double largest_residual_in_float = 1500;

void bound_by_totals(const ReactorModel& model, const Accuracy& accuracy, Span rows) {
  const Real share = share_of_total * accuracy.cutoff_share * accuracy.rtol;
  for (const Invariant& invariant : model.totals) {
    Real total(0.0);
    for (const auto& [i, weight] : invariant.terms) total += abs(weight * accuracy.y[i]);
    total *= share;
    for (const auto& [i, weight] : invariant.terms)
      rows[i] = clamp(total * (1 / std::abs(weight)), least_for_absent * rows[i], rows[i]);
  }
  if (const Block T = model.unknowns.temperature) rows[T.first] = 2.0 * share * accuracy.y[T.first];
}

// Traces that the error test does not see may multiply each other, which only the matrix shows.
void keep_couplings_of_traces(std::size_t species, const Accuracy& accuracy, Span columns) {
  const Real resolved = min(tuning::least_resolved, 0.5 / accuracy.rtol);
  const auto is_trace = [&](std::size_t i) {
    return abs(accuracy.y[i]) * accuracy.weights[i] < resolved;
  };
  Real least_weight(HUGE_VAL);
  for (std::size_t i = 0; i < species; ++i)
    least_weight = select(is_trace(i), min(least_weight, accuracy.weights[i]), least_weight);
  const Real most = coupling_of_traces / share_of_tolerance * least_weight;
  for (std::size_t i = 0; i < species; ++i)
    columns[i] = select(is_trace(i), min(columns[i], most), columns[i]);
}

}  // namespace

void find_cutoffs(const ReactorModel& model, const Accuracy& accuracy, ConstSpan mass,
                  Leeway& leeway) {
  const Real share = share_of_tolerance * accuracy.cutoff_share;
  Real tolerances(0.0);  // their sum, which bounds the corrections of the border's unknowns
  for (std::size_t i = 0; i < model.species_count(); ++i) {
    const Real tolerance = rough_reciprocal(accuracy.weights[i]);
    leeway.rows[i] = share * mass[i] * tolerance;
    if (!model.mechanism.species[i].fixed) tolerances += tolerance;
  }
  const auto border = std::ranges::copy(accuracy.weights, leeway.columns.begin()).out;
  std::fill(border, leeway.columns.end(), 1.0 / tolerances);
  if (const Block total = model.unknowns.total) leeway.rows[total.first] = share * tolerances;
  bound_by_totals(model, accuracy, leeway.rows);
  keep_couplings_of_traces(model.species_count(), accuracy, leeway.columns);
}

void find_float_lanes(const Accuracy& accuracy, Leeway& leeway) {
  Real least = accuracy.weights[0];
  Real most = least;
  for (const Real& weight : accuracy.weights) {
    least = min(least, weight);
    most = max(most, weight);
  }
  leeway.in_float = accuracy.may_use_float & (most < widest_range * least);
  leeway.largest = 1.0 / least;
}

Real find_largest_residual(const ReactorModel& model, const Accuracy& accuracy) {
  const Real mass = sum_of(model.species_count(), [&](std::size_t i) {
    return (model.mechanism.species[i].fixed ? 0 : model.weights[i]) * accuracy.y[i];
  });
  return largest_residual_in_float * accuracy.rtol * mass;
}

}  // namespace kindling::KINDLING_ISA
