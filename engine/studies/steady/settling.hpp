// Tells from a stirred cell's steps whether it has come to rest, or never will.
#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>
#include <vector>

#include "studies/steady/branch.hpp"

namespace kindling {

// What a run of steps looks for.
struct Vigil {
  double rtol = 0;
  // The cell is at rest once no unknown has moved by this share of itself for two residence times.
  double calm = 0;
  double least_time = 0;  // in residence times
};

enum class Motion { rest, drift, swings, even_swings };

class Settling {
 public:
  Settling(const ReactorModel& model, const CellProblem& cell, const Vigil& vigil, int most_steps)
      : model_(model), cell_(cell), vigil_(vigil), steps_left_(most_steps), rest_(cell.y) {}

  // Times are in residence times.
  void see(double time, std::span<const double> y) {
    time_ = time;
    --steps_left_;
    for (std::size_t i = 0; i < y.size(); ++i) {
      const double atol = 10 * model_.atol_at(i, cell_);
      if (std::abs(y[i] - rest_[i]) <= vigil_.calm * std::abs(y[i]) + atol) continue;
      rest_.assign(y.begin(), y.end());
      rest_since_ = time;
      break;
    }
    note_swing(distance(model_, y, cell_.y));
  }

  [[nodiscard]] double time() const { return time_; }

  [[nodiscard]] Motion motion() const {
    constexpr std::size_t few_swings = 6;
    if (time_ - rest_since_ >= 2) return Motion::rest;
    if (swings_.size() < few_swings) return Motion::drift;
    return swings_evenly() ? Motion::even_swings : Motion::swings;
  }

  [[nodiscard]] bool is_over() const {
    constexpr double washed_out = 10;  // the start, by then
    if (steps_left_ <= 0) return true;
    if (time_ < vigil_.least_time) return false;
    const Motion now = motion();
    return now == Motion::rest || (now == Motion::even_swings && time_ >= washed_out);
  }

 private:
  // The swings of the last third are as large as those before.
  [[nodiscard]] bool swings_evenly() const {
    constexpr std::size_t least_swings = 36;
    if (swings_.size() < least_swings) return false;
    const std::size_t third = swings_.size() / 3;
    const std::span<const double> late = std::span(swings_).last(2 * third);
    const double before = std::ranges::max(late.first(third));
    return std::abs(std::ranges::max(late.last(third)) - before) < 0.01 * before;
  }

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
  Vigil vigil_;
  int steps_left_;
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
