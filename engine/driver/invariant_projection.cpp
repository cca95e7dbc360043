#include "driver/invariant_projection.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace kindling {
namespace {

// A total that is off by less than this share of its terms is as right as a double can say.
constexpr double total_rounding = 8 * std::numeric_limits<double>::epsilon();
// A defect is mended down to this share of that, since a host adds up what its calls leave.
constexpr double left_share = 1.0 / 8;
// Some hundred steps may each add their rounding to a total, whatever the tolerances.
constexpr double roundings_allowed = 100;
// Where one species holds nearly all of two totals, as water does, A D A' is nearly singular. This
// share of its diagonal keeps rounding from being blamed on the traces.
constexpr double damping = 1e-12;
// Conjugate gradients need as many as there are invariants that share species, and that is few.
constexpr int most_iterations = 50;

}  // namespace

InvariantProjection::InvariantProjection(const ReactorModel& model)
    : model_(model),
      roundings_(model.invariants.size()),
      defects_(roundings_),
      scales_(roundings_),
      multipliers_(roundings_),
      direction_(roundings_),
      image_(roundings_),
      change_(model.species_count()),
      allowed_(change_),
      misses_(change_),
      sizes_(change_),
      inverse_counts_(change_),
      metric_(change_) {
  for (const Invariant& invariant : model.invariants) {
    for (const auto& [i, weight] : invariant.terms) inverse_counts_[i] += std::abs(weight);
  }
  for (double& count : inverse_counts_) count = count > 0 ? 1 / count : 0;
}

bool InvariantProjection::restore(const CellProblem& cell, const Supply& supply,
                                  std::span<double> y, double tolerances) {
  if (!find_defects(cell, supply, y)) return true;
  for (std::size_t i = 0; i < metric_.size(); ++i) metric_[i] = std::abs(y[i]) * inverse_counts_[i];
  solve();
  spread(multipliers_);
  bool is_plain = true;
  for (std::size_t i = 0; i < change_.size(); ++i) {
    allowed_[i] = tolerances * (cell.rtol * std::abs(y[i]) + model_.atol_of(i, cell));
    is_plain &= std::abs(change_[i]) <= allowed_[i];
    y[i] += change_[i];
  }
  for (std::size_t e = 0; e < defects_.size(); ++e) {
    const double damped = scales_[e] > 0 ? damping * multipliers_[e] / scales_[e] : 0;
    is_plain &= std::abs(defects_[e] + damped) <= roundings_[e];
  }
  return is_plain || is_within_rounding(cell, supply, y);
}

// Where a total is much larger than one of its species, its rounding may be that species' error.
bool InvariantProjection::is_within_rounding(const CellProblem& cell, const Supply& supply,
                                             std::span<const double> y) {
  find_defects(cell, supply, y);
  bool within = true;
  for (std::size_t e = 0; e < defects_.size(); ++e) {
    double least = std::numeric_limits<double>::infinity();
    for (const auto& [i, weight] : model_.invariants[e].terms) {
      allowed_[i] += roundings_allowed * roundings_[e] / std::abs(weight);
      least = std::min(least, std::abs(weight) * allowed_[i]);
    }
    within = within && std::abs(defects_[e]) <= least;
  }
  for (std::size_t i = 0; i < change_.size(); ++i) {
    within = within && std::abs(change_[i]) <= allowed_[i];
  }
  return within;
}

// Returns whether any is more than rounding.
bool InvariantProjection::find_defects(const CellProblem& cell, const Supply& supply,
                                       std::span<const double> y) {
  // What each species misses, which is NaN where its supply is not known, and its size.
  for (std::size_t i = 0; i < sizes_.size(); ++i) {
    const double added = supply.amounts[i];
    misses_[i] = cell.y[i] - y[i] + added;
    sizes_[i] =
        std::max(std::abs(cell.y[i]), std::abs(y[i])) + (std::isnan(added) ? 0 : std::abs(added));
  }
  bool found = false;
  for (std::size_t e = 0; e < defects_.size(); ++e) {
    double defect = 0;
    double magnitude = 0;
    for (const auto& [i, weight] : model_.invariants[e].terms) {
      defect += weight * misses_[i];
      magnitude += std::abs(weight) * sizes_[i];
    }
    roundings_[e] = total_rounding * magnitude;
    defects_[e] = std::abs(defect) > left_share * roundings_[e] ? defect : 0;
    found = found || defects_[e] != 0;
  }
  return found;
}

// change_ = D A' multipliers
void InvariantProjection::spread(std::span<const double> multipliers) {
  std::ranges::fill(change_, 0.0);
  for (std::size_t e = 0; e < multipliers.size(); ++e) {
    const double multiplier = multipliers[e];
    for (const auto& [i, weight] : model_.invariants[e].terms)
      change_[i] += metric_[i] * weight * multiplier;
  }
}

// Conjugate gradients, preconditioned by the diagonal, with defects_ as their residual. A mechanism
// may have thousands of invariants, so A D A' is never formed.
void InvariantProjection::solve() {
  const std::size_t count = defects_.size();
  for (std::size_t e = 0; e < count; ++e) {
    double diagonal = 0;
    for (const auto& [i, weight] : model_.invariants[e].terms) {
      diagonal += weight * weight * metric_[i];
    }
    scales_[e] = diagonal > 0 ? 1 / diagonal : 0;
    multipliers_[e] = direction_[e] = 0;
  }
  double last_squares = 1;
  for (int iteration = 0; iteration < most_iterations; ++iteration) {
    double squares = 0;
    bool done = true;
    for (std::size_t e = 0; e < count; ++e) {
      squares += defects_[e] * scales_[e] * defects_[e];
      done = done && (scales_[e] == 0 || std::abs(defects_[e]) <= left_share * roundings_[e]);
    }
    if (done) return;
    for (std::size_t e = 0; e < count; ++e) {
      direction_[e] = scales_[e] * defects_[e] + squares / last_squares * direction_[e];
    }
    spread(direction_);
    double curvature = 0;
    for (std::size_t e = 0; e < count; ++e) {
      double image = scales_[e] > 0 ? damping * direction_[e] / scales_[e] : 0;
      for (const auto& [i, weight] : model_.invariants[e].terms) image += weight * change_[i];
      curvature += direction_[e] * (image_[e] = image);
    }
    if (!(curvature > 0)) return;
    for (std::size_t e = 0; e < count; ++e) {
      multipliers_[e] += squares / curvature * direction_[e];
      defects_[e] -= squares / curvature * image_[e];
    }
    last_squares = squares;
  }
}

}  // namespace kindling
