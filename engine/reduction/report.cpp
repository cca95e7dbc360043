#include "reduction/report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "mechanism/constants.hpp"
#include "reactor/reactor_kinds.hpp"

namespace kindling {
namespace {

// "1100 to 1800", over the given conditions.
std::string range_of(const ConditionSet& conditions, const auto& value) {
  std::vector<double> values(conditions.given_count());
  for (std::size_t row = 0; row < values.size(); ++row) values[row] = value(row);
  const std::string least = fmt::format("{:.4g}", std::ranges::min(values));
  const std::string most = fmt::format("{:.4g}", std::ranges::max(values));
  return least == most ? least : least + " to " + most;
}

std::string describe_conditions(Trials& trials, const Options& options) {
  const Mechanism& whole = trials.context.whole;
  const ReductionGoal& goal = trials.context.goal;
  const ConditionSet& conditions = trials.targets.conditions(Study::ignition);
  const double atmospheres = options.units.mass_kg / options.units.length_m / atmosphere_Pa;
  std::string text = fmt::format(
      "It is for these mixtures:\n  P: {} atm\n",
      range_of(conditions, [&](auto row) { return conditions.pressure(row) * atmospheres; }));
  for (std::size_t i = 0; i < whole.species_count(); ++i) {
    const std::string range =
        range_of(conditions, [&](auto row) { return conditions.species(row)[i]; });
    if (range != "0")
      text += fmt::format("  mass fraction of {}: {}\n", whole.species_name(i), range);
  }
  if (trials.targets.has(Study::ignition)) {
    text +=
        fmt::format("They ignite from {} K in a {} reactor, by {}.\n",
                    range_of(conditions, [&](auto row) { return conditions.temperature_K(row); }),
                    reactor_kinds.at(static_cast<std::size_t>(options.reactor)).name,
                    goal.criterion == "rise" ? fmt::format("a rise of {} K", goal.rise_K)
                                             : "the criterion " + goal.criterion);
  }
  if (trials.targets.has(Study::extinction) || trials.targets.has(Study::flame))
    text += fmt::format("They flow in at {} K.\n", goal.unburnt_temperature_K);
  return text;
}

const char* unit_of(const Target& target) {
  if (target.item > 0) return "mol/mol";
  return std::array{"s", "K", "s", "m/s"}.at(static_cast<std::size_t>(target.study));
}

}  // namespace

std::vector<Reduction::Result> compare_results(const Trials& trials, const Trial& trial,
                                               const Units& units) {
  std::vector<Reduction::Result> results;
  for (std::size_t k = 0; k < trial.values.size(); ++k) {
    const Target& target = trials.targets.all[k];
    if (!target.is_given) continue;
    const std::string name = trials.targets.name_of(target);
    if (results.empty() || results.back().name != name) results.push_back({name, unit_of(target)});
    Reduction::Result& result = results.back();
    const double scale = result.unit == "m/s" ? units.length_m : 1;
    result.full.push_back(scale * target.due);
    result.reduced.push_back(scale * trial.values[k]);
    result.allowed = std::max(result.allowed, target.allowed);
    result.error = std::max(result.error, std::abs(trial.values[k] / target.due - 1));
  }
  return results;
}

std::string write_report(Trials& trials, const Options& options,
                         std::span<const Reduction::Result> results) {
  std::string text =
      describe_conditions(trials, options) + "It holds these, and nothing else was tested:\n";
  for (const Reduction::Result& result : results) {
    text += fmt::format("  {}: within {:.2g}% at {} conditions ({:.2g}% allowed)\n", result.name,
                        100 * result.error, result.full.size(), 100 * result.allowed);
  }
  return text;
}

}  // namespace kindling
