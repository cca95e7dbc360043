#include "reduction/targets.hpp"

#include <fmt/format.h>
#include <kindling/error.hpp>

#include <algorithm>
#include <cmath>

#include "studies/flames.hpp"
#include "text/strings.hpp"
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
constexpr double least_mole_fraction = 1e-6;

bool names(const ReductionGoal& goal, std::string_view word) {
  return std::ranges::count(goal.targets, word) > 0;
}

bool is_result(double value) { return value > 0 && value < HUGE_VAL; }

}  // namespace

double Target::miss(double value) const {
  const double share = std::min(allowed, 0.9);
  return (std::log(value / due) - std::log1p(-share * share) / 2) / std::atanh(share);
}

Targets::Targets(ReductionContext& context, const Cells& cells, const Options& options)
    : context_(context),
      rtol_(options.rtol),
      igniting_(cells, context.whole.species_count()),
      unburnt_(igniting_.unburnt(context.goal.unburnt_temperature_K)) {
  const ReductionGoal& goal = context.goal;
  for (const std::string& word : goal.targets) {
    if (word != "delay" && word != "flame-speed" && word != "extinction")
      throw Error(fmt::format("there is no target '{}', only delay, flame-speed and extinction",
                              printable(word, 60)));
  }
  StudyRunner runner(context, context.whole, options);
  unburnt_.add_midpoints();
  if (goal.targets.empty() || names(goal, "delay")) add_ignitions(runner);
  if (goal.targets.empty() || names(goal, "extinction"))
    add_flows(runner, Study::extinction, "extinction");
  if (names(goal, "flame-speed") ||
      (goal.targets.empty() && allows_flames(MechanismAccess::data(context.whole))))
    add_flows(runner, Study::flame, "flame-speed");
}

void Targets::require_ignition(const StudyRunner& runner, const Outcomes& delays) {
  for (std::size_t row = 0; row < igniting_.given_count(); ++row) {
    const std::string cell = fmt::format("condition {} (T = {:.6g}, P = {:.6g})", row + 1,
                                         igniting_.temperature_K(row), igniting_.pressure(row));
    if (runner.statuses[row] != Status::ok)
      throw Error(fmt::format("{} fails: {}", cell, status_description(runner.statuses[row])));
    if (delays[row][0] <= 0) throw Error(cell + " ignites before the least volume");
    if (delays[row][0] == HUGE_VAL)
      throw Error(fmt::format("{} does not ignite within {} s; leave it out, or give a later end",
                              cell, context_.goal.end_s));
  }
}

void Targets::add_ignitions(StudyRunner& runner) {
  igniting_.add_midpoints();
  Outcomes delays = runner.run(Study::ignition, igniting_.all());
  require_ignition(runner, delays);
  const std::uint64_t steps_before = context_.statistics.steps;
  Outcomes burnt = runner.run(Study::burnout, igniting_.all());
  usual_steps = (context_.statistics.steps - steps_before) / igniting_.size() + 100;
  require_ignition(runner, delays);
  burnt_species = runner.species;
  burnt_species.resize(igniting_.given_count() * context_.whole.species_count());
  for (std::size_t row = igniting_.size(); row-- > 0;) {
    if (is_result(delays[row][0]) && is_result(burnt[row][0])) continue;
    igniting_.remove(row);
    for (Outcomes* outcomes : {&delays, &burnt})
      outcomes->erase(outcomes->begin() + static_cast<std::ptrdiff_t>(row));
  }
  add(Study::ignition, delays);
  add(Study::burnout, burnt);
}

void Targets::add_flows(StudyRunner& runner, Study study, const char* word) {
  add(study, runner.run(study, unburnt_.all()));
  if (!has(study) && names(context_.goal, word))
    throw Error(fmt::format("the target {} needs a mixture that burns from {} K, and there is none",
                            word, context_.goal.unburnt_temperature_K));
}

void Targets::add(Study study, const Outcomes& outcomes) {
  for (std::size_t item = 0; item < outcomes.front().size(); ++item) {
    for (std::size_t row = 0; row < outcomes.size(); ++row) {
      const double due = outcomes[row][item];
      if (!is_result(due) || (item > 0 && due < least_mole_fraction)) continue;
      Target& target =
          all.emplace_back(Target{study, row, item, due, 0, row < conditions(study).given_count()});
      target.allowed = allowed_share(target);
    }
  }
}

// A dilute mixture's rise in T is held as closely as its delay.
double Targets::allowed_share(const Target& target) {
  const double error = context_.goal.error;
  const double share = target.item > 0 ? 2 : target.study == Study::flame ? 0.5 : 1;
  const double allowed =
      (error - rtols_in_hand * rtol_) * share * (target.is_given ? 1 : midpoint_allowance);
  if (target.study != Study::burnout || target.item > 0) return allowed;
  const double rise = std::abs(1 - igniting_.temperature_K(target.row) / target.due);
  return allowed * std::min({temperature_share, most_temperature_error / error, rise}) +
         rtols_in_hand * rtol_;
}

bool Targets::has(Study study) const { return std::ranges::count(all, study, &Target::study) > 0; }

std::string Targets::name_of(const Target& target) const {
  if (target.item == 0)
    return std::array{"delay", "burnt temperature", "extinction time", "flame speed"}.at(
        static_cast<std::size_t>(target.study));
  return context_.whole.species_name(context_.kept[target.item - 1]) +
         (target.study == Study::flame ? " in a flame" : " after ignition");
}

}  // namespace kindling
