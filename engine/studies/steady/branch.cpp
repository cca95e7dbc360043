#include "studies/steady/branch.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace kindling {
namespace {

// Arc length counts e-folds of the residence time, and this many for the whole conversion.
constexpr double conversion_weight = 20;
constexpr double longest_arc = 1;
constexpr double shortest_arc = 1e-7;
constexpr int most_predictions = 2000;
// A step that turns the tangent further may have jumped to another branch.
constexpr double least_cosine = 0.95;
// The error of ln(residence time) at the turning point is near the square of this.
constexpr double level_enough = 1e-4;
constexpr double path_rtol = 1e-4;
constexpr int most_corrections = 8;
constexpr int most_first_corrections = 40;
// In shares of the start's conversion.
constexpr double gone_out = 1e-4;

// No correction takes a species below a tenth of what it was.
void move(double& value, double change) { value = std::max(value + change, value / 10); }

}  // namespace

double distance(const ReactorModel& model, std::span<const double> a, std::span<const double> b) {
  double sum = 0;
  for (std::size_t i = 0; i < model.species_count(); ++i)
    sum += model.weights[i] * std::abs(a[i] - b[i]);
  return sum;
}

BranchFollower::BranchFollower(const ReactorModel& model, const CellProblem& cell,
                               BranchPoint start, double goal, double reach)
    : model_(model),
      cell_(cell),
      goal_(goal),
      reach_(reach),
      conversion_(distance(model, start.y, cell.y)),
      base_(std::move(start)),
      trial_(base_) {}

double BranchFollower::inner(std::span<const double> a, std::span<const double> b) const {
  double sum = 0;
  for (std::size_t i = 0; i < model_.species_count(); ++i)
    sum += a[i] * b[i] * std::pow(model_.weights[i], 2);
  return sum * std::pow(conversion_weight / conversion_, 2);
}

BranchFollower::Outcome BranchFollower::take(std::span<const double> change,
                                             std::span<const double> by_log_time) {
  const double size = correct(change, by_log_time);
  const bool is_following = phase_ == Phase::following;
  if (size <= 1) {
    if (phase_ == Phase::starting) return leave_start(by_log_time);
    return is_following ? judge(by_log_time) : Outcome::arrived;
  }
  const int most = is_following ? most_corrections : most_first_corrections;
  if (std::isfinite(size) && ++iterations_ < most) return Outcome::going;
  return phase_ == Phase::starting ? Outcome::unsound : predict(length_ / 2);
}

// Returns the correction's size in tolerances. On the way it stays normal to the tangent.
double BranchFollower::correct(std::span<const double> change,
                               std::span<const double> by_log_time) {
  const bool is_following = phase_ == Phase::following;
  const double shift = is_following ? -inner(tangent_.y, change) /
                                          (inner(tangent_.y, by_log_time) + tangent_.log_time)
                                    : 0;
  const double rtol = is_following || trial_.log_time > goal_ ? path_rtol : cell_.rtol;
  trial_.log_time += shift;
  double size = std::abs(shift) / rtol;
  for (std::size_t i = 0; i < change.size(); ++i) {
    const double step = change[i] + (is_following ? shift * by_log_time[i] : 0);
    const double error = std::abs(step) / (rtol * trial_.y[i] + model_.atol_at(i, cell_));
    size = std::isnan(error) ? HUGE_VAL : std::max(size, error);
    move(trial_.y[i], step);
  }
  return size;
}

BranchFollower::Outcome BranchFollower::leave_start(std::span<const double> by_log_time) {
  double reach = reach_ * conversion_;
  for (std::size_t i = 0; i < model_.species_count(); ++i)
    reach += model_.weights[i] * (model_.atol_of(i, cell_) + cell_.rtol * cell_.y[i]);
  if (distance(model_, trial_.y, base_.y) > reach) return Outcome::unsound;
  if (trial_.log_time <= goal_) return Outcome::arrived;
  half_out_ = base_ = trial_;
  tangent_ = {std::vector<double>(base_.y.size()), -1};
  tangent_ = unit_tangent(by_log_time);
  return predict(longest_arc);
}

// It points the same way as the last.
BranchPoint BranchFollower::unit_tangent(std::span<const double> by_log_time) const {
  const double scale = std::copysign(1 / std::sqrt(inner(by_log_time, by_log_time) + 1),
                                     inner(by_log_time, tangent_.y) + tangent_.log_time);
  BranchPoint tangent{{by_log_time.begin(), by_log_time.end()}, scale};
  for (double& part : tangent.y) part *= scale;
  return tangent;
}

// Of a point on the way that has converged.
BranchFollower::Outcome BranchFollower::judge(std::span<const double> by_log_time) {
  BranchPoint tangent = unit_tangent(by_log_time);
  const double cosine = inner(tangent.y, tangent_.y) + tangent.log_time * tangent_.log_time;
  if (!(cosine >= least_cosine)) return predict(length_ / 2);
  if (tangent.log_time > level_enough)
    return predict(length_ * tangent_.log_time / (tangent_.log_time - tangent.log_time));
  if (trial_.log_time <= goal_) {
    const double share = (goal_ - base_.log_time) / (trial_.log_time - base_.log_time);
    for (std::size_t i = 0; i < trial_.y.size(); ++i)
      trial_.y[i] = std::lerp(base_.y[i], trial_.y[i], share);
    trial_.log_time = goal_;
    phase_ = Phase::arriving;
    iterations_ = 0;
    return Outcome::going;
  }
  if (tangent.log_time > -level_enough) return Outcome::turned;
  const double conversion = distance(model_, trial_.y, cell_.y);
  if (conversion > conversion_ / 2) half_out_ = trial_;
  if (conversion < gone_out * conversion_) {
    trial_ = half_out_;
    return Outcome::endless;
  }
  base_ = trial_;
  tangent_ = std::move(tangent);
  return predict(
      std::min(iterations_ <= most_corrections / 2 ? 2 * length_ : length_, longest_arc));
}

BranchFollower::Outcome BranchFollower::predict(double length) {
  trial_ = base_;
  if (!(length > shortest_arc) || ++predictions_ > most_predictions) return Outcome::lost;
  length_ = length;
  phase_ = Phase::following;
  iterations_ = 0;
  trial_.log_time += length * tangent_.log_time;
  for (std::size_t i = 0; i < trial_.y.size(); ++i) move(trial_.y[i], length * tangent_.y[i]);
  return Outcome::going;
}

}  // namespace kindling
