#include "studies/steady/search.hpp"

#include <cmath>

namespace kindling {
namespace {

// As Settling takes it. Each time that Newton's method fails, the cell must become calmer.
constexpr double first_calm = 1e-2;
constexpr double calm_after_kick = 1e-3;
constexpr double calmer = 0.1;
constexpr double last_calm = 1e-8;
// This share of inflow is mixed in. It is far above the tolerance, so the steps follow what it
// excites.
constexpr double kick = 1e-2;
// The burning branch is sought at this residence time, and at longer ones if it has ended by then.
constexpr double long_time_s = 100;
constexpr double longest_time_s = 1e6;

}  // namespace

void SteadySearch::start(const ReactorModel& model, const CellProblem& cell) {
  const double time_s = cell.initial(Input::residence_time_s);
  goal = branch_ == Branch::extinction ? -HUGE_VAL : std::log(time_s);
  if (branch_ != Branch::extinction && std::isinf(time_s)) return fail(Status::bad_input);
  if (branch_ == Branch::from_inflow || !cell.reacts) return start_from_inflow(cell);
  start_from_equilibrium(model, cell, std::max(long_time_s, std::exp(goal)));
}

void SteadySearch::start_from_inflow(const CellProblem& cell) {
  is_burning_ = false;
  point = {cell.y, goal};
  calm = first_calm;
  has_result = branch_ != Branch::extinction;
  next = has_result ? Next::steps : Next::delivery;
}

void SteadySearch::start_from_equilibrium(const ReactorModel& model, const CellProblem& cell,
                                          double time_s) {
  is_burning_ = true;
  point = {cell.y, std::max(std::log(time_s), goal)};
  Equilibrium::State state{cell.initial(Input::temperature_K), cell.initial(Input::density_kg_m3)};
  // The flow carries enthalpy, also at constant volume.
  const ReactorKind kind{"", model.kind.density,
                         model.unknowns.temperature ? Energy::enthalpy : Energy::none};
  if (Equilibrium(model).solve(kind, std::span(point.y).first(model.species_count()), state) !=
      Status::ok)
    return fail(Status::step_failed);
  if (const Block T = model.unknowns.temperature) point.y[T.first] = state.temperature_K;
  full_conversion_ = distance(model, point.y, cell.y);
  if (full_conversion_ <= cell.rtol) return start_from_inflow(cell);
  calm = first_calm / calmer;
  next = Next::newton;
}

void SteadySearch::after_steps(std::span<const double> y, bool is_at_rest) {
  if (!is_at_rest) return fail(Status::oscillating);
  next = unkicked_.empty() ? Next::newton : Next::delivery;
  if (unkicked_.empty()) {
    point.y.assign(y.begin(), y.end());
  } else {
    point.y = unkicked_;
  }
}

void SteadySearch::after_newton(const ReactorModel& model, const CellProblem& cell,
                                BranchFollower::Outcome outcome, const BranchPoint& reached) {
  using enum BranchFollower::Outcome;
  if (outcome == unsound) {
    calm *= calmer;
    next = Next::steps;
    return calm < last_calm ? fail(Status::step_failed) : void();
  }
  const double time_s = std::exp(point.log_time);
  const bool had_gone_out = is_burning_ && distance(model, point.y, cell.y) < full_conversion_ / 2;
  if (had_gone_out && time_s < longest_time_s / 2)
    return start_from_equilibrium(model, cell, 100 * time_s);
  if (outcome == lost && !had_gone_out) return fail(Status::step_failed);
  const bool is_wanted = outcome == (branch_ == Branch::extinction ? turned : arrived);
  if (!is_wanted) return start_from_inflow(cell);
  point = reached;
  next = is_burning_ ? Next::delivery : Next::steps;
  if (is_burning_) return;
  unkicked_ = point.y;
  calm = calm_after_kick;
  for (std::size_t i = 0; i < point.y.size(); ++i) point.y[i] += kick * (cell.y[i] - point.y[i]);
}

void SteadySearch::fail(Status cause) {
  status = cause;
  next = Next::delivery;
}

}  // namespace kindling
