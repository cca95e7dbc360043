#include "studies/steady/search.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "studies/equilibrium.hpp"

namespace kindling {
namespace {

using enum BranchFollower::Outcome;

// The steps only lead the way, and Newton's method gives the accuracy. Each time that it fails, the
// cell must become calmer, and wait longer for what may be growing below its tolerance.
constexpr Vigil first_vigil{.rtol = 1e-4, .calm = 1e-2};
constexpr double calmer = 0.1;
constexpr double longer = 4;
constexpr double last_calm = 1e-7;
// In shares of the conversion. A steady state that is further from a cell at rest is another one.
constexpr double reach_at_rest = 0.1;

// Where the steps and the stability disagree, the steps go on for so many e-folds of the least
// stable mode. They are then tight enough neither to damp a swing nor to keep one up.
constexpr double patient_e_folds = 10;
constexpr double patient_rtol = 1e-6;
constexpr int most_second_looks = 4;
// This share of inflow is mixed into a cell that rests on an unstable state. It is far above the
// tolerance, so the steps follow what it excites.
constexpr double disturbance = 1e-2;

// The burning branch is sought where the reactions have this long, and longer if it ends before.
constexpr double long_time_s = 100;
constexpr double longest_time_s = 1e6;
// A cell that converts less than this share of what equilibrium would has gone out.
constexpr double least_burning = 0.25;
// Minor species can have a turning point of their own. It is not the branch's end if the cell keeps
// this share of its conversion at a time that is 5% shorter.
constexpr double burning_on = 0.9;
constexpr double beyond_turn = 0.05;
// Newton's method loses a branch at a turn that is too sharp for it, or at a seam of the fits. If
// the cell goes out this near by, that was the end.
constexpr double beyond_loss = 1e-3;
constexpr int most_ends = 200;
// In this residence time no wall or source does anything.
constexpr double instant_s = 1e-9;
// In ln(residence time). It could pass over a burning branch only if the wall were within 0.1% of
// one that allows none.
constexpr double overshoot = 0.1;

bool has_only_flow(const CellProblem& cell) {
  int count = 0;
  for_each_term([&](auto term, std::size_t) { count += term.acts_on(cell) ? 1 : 0; });
  return count == 1;
}

}  // namespace

void SteadySearch::start(const CellProblem& cell) {
  if (is_burning_) return after_going_out(cell);
  const double time_s = cell.initial(Input::residence_time_s);
  const bool is_given = branch_ != Branch::extinction;
  if (is_given && std::isinf(time_s)) return fail(Status::bad_input);
  goal_ = is_given ? std::log(time_s) : -HUGE_VAL;
  if (is_given || !has_only_flow(cell)) held_log_time_ = is_given ? goal_ : std::log(instant_s);
  if (branch_ == Branch::from_inflow || !cell.reacts) return start_from_inflow(cell);
  start_from_equilibrium(cell, long_time_s);
}

void SteadySearch::start_from_inflow(const CellProblem& cell) {
  is_burning_ = false;
  point = {cell.y, goal_};
  vigil = first_vigil;
  has_result = branch_ != Branch::extinction;
  next = has_result ? Next::steps : Next::delivery;
}

void SteadySearch::start_from_equilibrium(const CellProblem& cell, double time_s) {
  is_burning_ = true;
  motion_ = Motion::rest;
  stepped_time_ = 0;
  point = {cell.y, std::max(std::log(time_s), goal_)};
  const std::span<double> amounts = std::span(point.y).first(model_->species_count());
  // A source may be what brings the fuel.
  const std::span<const Signal> sources = cell.inputs.all(Input::species_source);
  for (std::size_t i = 0; held_log_time_ && i < sources.size(); ++i)
    amounts[i] = std::max(amounts[i] + std::exp(*held_log_time_) * sources[i].value, 0.0);
  fed_ = point.y;
  Equilibrium::State state{cell.initial(Input::temperature_K), cell.initial(Input::density_kg_m3)};
  // The flow carries enthalpy, also at constant volume.
  const Block T = model_->unknowns.temperature;
  const ReactorKind kind{"", model_->kind.density, T ? Energy::enthalpy : Energy::none};
  const Status found = Equilibrium(*model_).solve(kind, amounts, state);
  if (found != Status::ok) return fail(found);
  if (T) point.y[T.first] = state.temperature_K;
  const double conversion = distance(*model_, point.y, fed_);
  if (conversion <= cell.rtol) return start_from_inflow(cell);
  least_conversion_ = least_burning * conversion;
  vigil = {first_vigil.rtol, first_vigil.calm / calmer};
  next = Next::newton;
}

void SteadySearch::move_to(const BranchPoint& to, CellProblem& cell) const {
  cell.has_moved_on = true;
  const double log_time = held_log_time_.value_or(to.log_time);
  cell.inputs[Input::residence_time_s] = {std::exp(log_time)};
  cell.rate_scale = std::exp(to.log_time - log_time);
  cell.y = to.y;
}

void SteadySearch::after_steps(std::span<const double> y, const Settling& settling) {
  stepped_.assign(y.begin(), y.end());
  point.y = stepped_;
  motion_ = settling.motion();
  stepped_time_ = settling.time();
  next = is_burning_ && (motion_ != Motion::rest || has_gone_out(y)) ? Next::start : Next::newton;
}

bool SteadySearch::has_gone_out(std::span<const double> y) const {
  return is_burning_ && distance(*model_, y, fed_) < least_conversion_;
}

BranchFollower SteadySearch::make_follower(const CellProblem& cell) const {
  const bool swings = motion_ == Motion::swings || motion_ == Motion::even_swings;
  return {*model_,
          cell,
          {point.y, std::max(point.log_time, goal_)},
          goal_,
          swings ? HUGE_VAL : reach_at_rest};
}

void SteadySearch::after_newton(const CellProblem& cell, BranchFollower::Outcome outcome,
                                const BranchPoint& reached) {
  if (outcome == unsound && motion_ == Motion::rest) {
    vigil.calm *= calmer;
    vigil.rtol = std::min(vigil.rtol, vigil.calm * first_vigil.rtol / first_vigil.calm);
    vigil.least_time = longer * stepped_time_;
    point.log_time = std::max(point.log_time, goal_);
    next = Next::steps;
    return vigil.calm < last_calm ? fail(Status::step_failed) : void();
  }
  if (is_burning_) return after_burning(cell, outcome, reached);
  if (outcome != arrived)
    return motion_ == Motion::even_swings ? fail(Status::oscillating) : look_again();
  point = reached;
  next = Next::stability;
}

void SteadySearch::after_burning(const CellProblem& cell, BranchFollower::Outcome outcome,
                                 const BranchPoint& reached) {
  end_.reset();
  if (outcome == endless)
    return seeks_short_end() ? try_residence_time(cell, reached.log_time) : start_from_inflow(cell);
  point = reached;
  if (outcome != arrived) {
    if (++ends_ > most_ends) return fail(Status::step_failed);
    end_ = reached;
    point.log_time -= outcome == turned ? beyond_turn : beyond_loss;
    least_conversion_ = burning_on * distance(*model_, point.y, fed_);
    vigil = first_vigil;
    next = Next::steps;
  } else if (seeks_short_end()) {
    held_log_time_.reset();
    goal_ = -HUGE_VAL;
  } else {
    next = Next::stability;
  }
}

void SteadySearch::after_going_out(const CellProblem& cell) {
  if (const std::optional<BranchPoint> end = std::exchange(end_, std::nullopt)) {
    if (seeks_short_end()) return try_residence_time(cell, end->log_time);
    if (branch_ != Branch::extinction) return start_from_inflow(cell);
    point = *end;
    next = Next::delivery;
    return;
  }
  const double time_s = std::exp(point.log_time);
  if (time_s < longest_time_s / 2) return start_from_equilibrium(cell, 100 * time_s);
  // A hot wall may keep alight what does not burn without it.
  if (seeks_short_end() && goal_ < std::log(long_time_s))
    return try_residence_time(cell, std::log(long_time_s));
  start_from_inflow(cell);
}

// With a wall, the short end of the burning branch is not known beforehand, nor that there is one.
// The end that one residence time's heat loss gives is the next time to try. Those times rise
// towards the short end, and the first one beyond it burns.
void SteadySearch::try_residence_time(const CellProblem& cell, double log_time) {
  if (log_time > std::log(longest_time_s)) return start_from_inflow(cell);
  held_log_time_ = goal_ = std::max(log_time, goal_) + overshoot;
  start_from_equilibrium(cell, long_time_s);
}

// The growth is per residence time.
void SteadySearch::after_stability(const CellProblem& cell, double growth) {
  const bool is_stable = growth <= 0;
  const bool is_at_rest = motion_ == Motion::rest;
  next = Next::delivery;
  if (is_stable && is_at_rest) return;
  if (is_burning_) return fail(Status::oscillating);
  // What rests on an unstable state may be growing from a seed that is as small as a number can be.
  const double e_folds = patient_e_folds * (is_at_rest ? std::pow(10, second_looks_) : 1);
  const double patience = e_folds / std::abs(growth);
  const bool has_waited = std::max(stepped_time_, vigil.least_time) > patience / 2;
  const bool keeps_on =
      is_stable ? motion_ == Motion::even_swings && vigil.rtol <= patient_rtol : !is_at_rest;
  if (has_waited && keeps_on) return fail(Status::oscillating);
  vigil.rtol = std::min(vigil.rtol, patient_rtol);
  vigil.least_time = patience;
  look_again();
  for (std::size_t i = 0; is_at_rest && i < point.y.size(); ++i)
    point.y[i] += disturbance * (cell.y[i] - point.y[i]);
}

void SteadySearch::look_again() {
  if (++second_looks_ > most_second_looks)
    return fail(motion_ == Motion::drift ? Status::too_many_steps : Status::oscillating);
  point.y = stepped_;
  next = Next::steps;
}

void SteadySearch::fail(Status cause) {
  status = cause;
  next = Next::delivery;
}

}  // namespace kindling
