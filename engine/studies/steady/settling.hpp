// Tells from a stirred cell's steps whether it has come to rest, or never will.
#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>
#include <vector>

#include "studies/steady/branch.hpp"

namespace kindling {

class Settling {
 public:
  // It is at rest once no unknown has moved by this share of itself for two residence times.
  Settling(const ReactorModel& model, const CellProblem& cell, double calm)
      : model_(model), cell_(cell), calm_(calm), rest_(cell.y) {}

  // Times are in residence times.
  void see(double time, std::span<const double> y) {
    time_ = time;
    for (std::size_t i = 0; i < y.size(); ++i) {
      const double atol = 10 * model_.atol_at(i, cell_);
      if (std::abs(y[i] - rest_[i]) <= calm_ * std::abs(y[i]) + atol) continue;
      rest_.assign(y.begin(), y.end());
      rest_since_ = time;
      break;
    }
    note_swing(distance(model_, y, cell_.y));
  }

  [[nodiscard]] bool is_at_rest() const { return time_ - rest_since_ >= 2; }

  // The start has washed out, and the swings of the last third are as large as those before.
  [[nodiscard]] bool oscillates() const {
    constexpr std::size_t least_swings = 36;
    constexpr double washed_out = 10;
    if (swings_.size() < least_swings || time_ < washed_out) return false;
    const std::size_t third = swings_.size() / 3;
    const std::span<const double> late = std::span(swings_).last(2 * third);
    return std::ranges::max(late.last(third)) > 0.99 * std::ranges::max(late.first(third));
  }

 private:
  // A turn counts once the cell has come back by more than the noise of its steps.
  void note_swing(double position) {
    if (direction_ * (position - extreme_) > 0) extreme_ = position;
    if (std::abs(position - extreme_) <=
        1e-2 * std::abs(extreme_ - turn_) + 10 * cell_.rtol * position)
      return;
    swings_.push_back(std::abs(extreme_ - turn_));
    turn_ = std::exchange(extreme_, position);
    direction_ = -direction_;
  }

  const ReactorModel& model_;
  const CellProblem& cell_;
  double calm_;
  double time_ = 0;
  std::vector<double> rest_;
  double rest_since_ = 0;
  // Of the distance from the start:
  double direction_ = 1;
  double turn_ = 0;
  double extreme_ = 0;
  std::vector<double> swings_;
};

}  // namespace kindling
