#include "reduction/trials.hpp"

#include <fmt/format.h>
#include <kindling/error.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "host/statistics.hpp"
#include "workspace/mechanism_access.hpp"

namespace kindling {
namespace {

// A midpoint may miss by this much more, which leaves room up to 1.5 for the points around it.
constexpr double midpoint_allowance = 1.35;
// A delay's own error stays below this many rtol, which are kept in hand.
constexpr double rtols_in_hand = 50;
// The burnt temperature may move by this share of the delay's error, up to the limit.
constexpr double temperature_share = 0.15;
constexpr double most_temperature_error = 0.015;
// Screening only chooses what is tried in earnest, so it takes a looser rtol.
constexpr double screening_rtol_share = 1e-3;
// A part that needs this many times the whole's steps is no gain.
constexpr std::uint64_t most_steps_ratio = 20;

Mechanism part_with(const Mechanism& whole, const SpeciesSet& kept) {
  return MechanismAccess::part_of(whole, subset(MechanismAccess::data(whole), kept));
}

double or_infinity(double miss) { return std::isnan(miss) ? HUGE_VAL : miss; }

}  // namespace

Trials::Trials(const Mechanism& whole, ConditionSet& conditions, const ReductionGoal& goal,
               const Options& options, FloatEnvironment& environment)
    : environment(environment),
      whole_(whole),
      conditions_(conditions),
      goal_(goal),
      options_(options),
      burnt_(conditions) {
  Solver solver(whole, options);
  delays_s_ = find_delays(solver, conditions.given());
  for (std::size_t row = 0; row < conditions.size(); ++row) require_ignition(row);
  conditions.add_midpoints();
  delays_s_ = find_delays(solver, conditions.all());
  const Statistics before = statistics;
  burnt_ = burn(solver);
  const std::uint64_t usual_steps = (statistics.steps - before.steps) / conditions.size() + 100;
  options_.max_steps =
      static_cast<int>(std::min<std::uint64_t>(options.max_steps, most_steps_ratio * usual_steps));
  for (std::size_t row = conditions.size(); row-- > 0;) {
    if (row < conditions.given_count()) require_ignition(row);
    if (statuses_[row] == Status::ok && delays_s_[row] > 0 && delays_s_[row] < HUGE_VAL) continue;
    conditions.remove(row);
    burnt_.remove(row);
    delays_s_.erase(delays_s_.begin() + static_cast<std::ptrdiff_t>(row));
  }
}

void Trials::require_ignition(std::size_t row) const {
  const std::string cell = fmt::format("condition {} (T = {:.6g}, P = {:.6g})", row + 1,
                                       conditions_.temperature_K(row), conditions_.pressure(row));
  if (statuses_[row] != Status::ok)
    throw Error(fmt::format("{} fails: {}", cell, status_description(statuses_[row])));
  if (delays_s_[row] <= 0) throw Error(cell + " ignites before the least volume");
  if (delays_s_[row] < HUGE_VAL) return;
  throw Error(fmt::format("{} does not ignite within {} s; leave it out, or give a later end", cell,
                          goal_.end_s));
}

// The cells keep all their items, and those of the species that have gone are gaps.
Options Trials::options_for(const SpeciesSet& kept) const {
  Options options = options_;
  for (std::size_t i = 0; i < kept.size(); ++i)
    options.species.push_back(kept[i] ? whole_.species_name(i) : "");
  return options;
}

std::vector<double> Trials::find_delays(Solver& solver, Cells cells) {
  std::vector<double> delays_s(cells.count);
  statuses_.resize(cells.count);
  cells.status = {statuses_.data()};
  const Ignition ignition{goal_.criterion, goal_.rise_K, goal_.end_s, {delays_s.data()}};
  accumulate(statistics,
             environment.as_host([&] { return solver.ignition_delays(cells, ignition); }));
  return delays_s;
}

ConditionSet Trials::burn(Solver& solver) {
  ConditionSet burnt = conditions_;
  Cells cells = burnt.all();
  statuses_.resize(cells.count);
  cells.status = {statuses_.data()};
  accumulate(statistics, environment.as_host([&] { return solver.advance(cells, goal_.end_s); }));
  return burnt;
}

double Trials::allowed_error(std::size_t row) const {
  return (goal_.error - rtols_in_hand * options_.rtol) *
         (row < conditions_.given_count() ? 1 : midpoint_allowance);
}

// It is linear in ln(delay), in which the effects of species add up best.
double Trials::log_miss(std::size_t row, double delay_s) const {
  const double allowed = std::min(allowed_error(row), 0.9);
  return (std::log(delay_s / delays_s_[row]) - std::log1p(-allowed * allowed) / 2) /
         std::atanh(allowed);
}

// A dilute mixture's rise is held as closely as its delay.
double Trials::allowed_error_K(std::size_t row) const {
  const double T = burnt_.temperature_K(row);
  const double rise_K = std::abs(T - conditions_.temperature_K(row));
  const double share = std::min(temperature_share, most_temperature_error / goal_.error);
  return allowed_error(row) * std::min(share * T, rise_K) + rtols_in_hand * options_.rtol * T;
}

Trial Trials::run(const SpeciesSet& kept, double limit) {
  const Mechanism part = part_with(whole_, kept);
  Solver solver(part, options_for(kept));
  Trial trial{.step = {part.species_count()}};
  const auto note = [&](std::size_t row, double error, double allowed, double& largest) {
    if (row < conditions_.given_count()) largest = std::max(largest, std::abs(error));
    if (std::abs(error) / allowed <= trial.worst_miss) return;
    trial.worst_miss = std::abs(error) / allowed;
    trial.worst_row = row;
  };
  const std::vector<double> delays_s = find_delays(solver, conditions_.all());
  for (std::size_t row = 0; row < conditions_.size(); ++row) {
    const double error = or_infinity(delays_s[row] / delays_s_[row] - 1);
    trial.delay_misses.push_back(log_miss(row, delays_s[row]));
    note(row, error, allowed_error(row), trial.step.delay_error);
  }
  if (trial.worst_miss > limit) return trial;
  const ConditionSet burnt = burn(solver);
  for (std::size_t row = 0; row < conditions_.size(); ++row) {
    const double error_K = statuses_[row] == Status::ok
                               ? burnt.temperature_K(row) - burnt_.temperature_K(row)
                               : HUGE_VAL;
    // Most of this error comes at once, with a product such as NO, so it need not be saved up.
    note(row, error_K, allowed_error_K(row) / limit, trial.step.temperature_error_K);
  }
  return trial;
}

// Each candidate is a cell whose multipliers turn its reactions off. The first cell has them all.
std::vector<std::vector<double>> Trials::screen(const SpeciesSet& kept,
                                                std::vector<std::size_t> candidates,
                                                std::span<const std::size_t> rows,
                                                double hopeless) {
  const Mechanism part = part_with(whole_, kept);
  const std::size_t reactions = part.reaction_count();
  Options options = options_for(kept);
  options.rtol = std::clamp(screening_rtol_share * goal_.error, options.rtol, 1.0);
  options.multiplied_reactions.resize(reactions);
  std::iota(options.multiplied_reactions.begin(), options.multiplied_reactions.end(), 0);
  Solver solver(part, options);

  std::vector switches(part.species_count(), std::vector<double>(reactions, 1));
  for (std::size_t r = 0; r < reactions; ++r) {
    for (const std::size_t i : participants(MechanismAccess::data(part).reactions[r]))
      switches[i][r] = 0;
  }
  std::vector<std::vector<double>> moves(kept.size());
  for (const std::size_t row : rows) {
    std::vector<double> multipliers(reactions, 1);
    for (const std::size_t i : candidates) {
      const std::vector<double>& own = switches[*part.species_index(whole_.species_name(i))];
      multipliers.insert(multipliers.end(), own.begin(), own.end());
    }
    Cells cells = conditions_.repeated(row, candidates.size() + 1);
    cells.rate_multipliers = cell_major(multipliers.data(), reactions);
    const std::vector<double> delays_s = find_delays(solver, cells);
    for (std::size_t k = 0; k < candidates.size(); ++k) {
      std::vector<double>& own = moves[candidates[k]];
      own.push_back(log_miss(row, delays_s[k + 1]) - log_miss(row, delays_s[0]));
      if (!(std::abs(own.back()) <= hopeless)) own.clear();
    }
    std::erase_if(candidates, [&](std::size_t i) { return moves[i].empty(); });
  }
  return moves;
}

std::vector<double> Trials::given_delays(const Mechanism& part, const SpeciesSet& kept,
                                         std::vector<std::string> quasi_steady) {
  Options options = options_for(kept);
  options.quasi_steady = std::move(quasi_steady);
  std::optional<Solver> solver;
  try {
    solver.emplace(part, options);
  } catch (const Error&) {
    return {};
  }
  const auto all_is_well = [&] {
    return std::ranges::count(statuses_, Status::ok) == std::ssize(statuses_);
  };
  std::vector<double> delays_s = find_delays(*solver, conditions_.given());
  // The balances must also have a solution after the ignition.
  if (all_is_well()) burn(*solver);
  return all_is_well() ? delays_s : std::vector<double>();
}

}  // namespace kindling
