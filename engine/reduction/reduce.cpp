// The public reduce(): what must stay, the stages, and what the result says of itself.
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <kindling/error.hpp>
#include <kindling/reduction.hpp>

#include <algorithm>

#include "bdf/demands.hpp"
#include "reactor/reactor_kinds.hpp"
#include "reduction/proposal.hpp"
#include "reduction/ranking.hpp"
#include "reduction/search.hpp"
#include "simd/float_environment.hpp"
#include "text/strings.hpp"
#include "workspace/mechanism_access.hpp"

namespace kindling {
namespace {

// A main product holds this share of an element in some burnt state.
constexpr double main_share = 0.2;
// A species that holds more of the mass is not tried as quasi-steady.
constexpr double most_quasi_steady_mass = 2e-3;
// The proposed species may add this share to the error.
constexpr double quasi_steady_error_share = 0.2;

void check_request(const Mechanism& mechanism, const ReductionGoal& goal, const Options& options) {
  if (!mechanism.has_thermodynamics())
    throw Error("a KPP model cannot be reduced, since it has no ignition");
  require(goal.error > 0 && goal.error < 1, "the error", "between 0 and 1", goal.error);
  if (goal.error < 200 * options.rtol) {
    throw Error(fmt::format(
        "an error of {} cannot be met at an rtol of {}; make rtol 200 times less than the error",
        goal.error, options.rtol));
  }
  if (options.basis != Basis::mass_fractions || !options.species.empty())
    throw Error("a reduction needs mass fractions in the mechanism's order");
  if (!options.multiplied_reactions.empty() || !options.quasi_steady.empty() || options.conserve)
    throw Error("a reduction has no use for multipliers, quasi-steady species or constraints");
}

// Those of the conditions, of the criterion and of the user's list.
SpeciesSet named_species(const Mechanism& mechanism, const ConditionSet& conditions,
                         const ReductionGoal& goal) {
  SpeciesSet named(mechanism.species_count());
  for (std::size_t row = 0; row < conditions.size(); ++row) {
    for (std::size_t i = 0; i < named.size(); ++i)
      named[i] = named[i] || conditions.species(row)[i] != 0;
  }
  for (const std::string& name : goal.keep) {
    const std::optional<std::size_t> species = mechanism.species_index(name);
    if (!species)
      throw Error(fmt::format("the mechanism has no species '{}' to keep", printable(name, 60)));
    named[*species] = true;
  }
  const std::string watched = goal.criterion.substr(goal.criterion.find(':') + 1);
  if (const auto species = mechanism.species_index(watched)) named[*species] = true;
  return named;
}

void add_main_products(const MechanismData& data, const ConditionSet& burnt, SpeciesSet& needed) {
  for (std::size_t row = 0; row < burnt.given_count(); ++row) {
    for (std::size_t e = 0; e < data.elements.size(); ++e) {
      const auto held = [&](std::size_t i) {
        return burnt.species(row)[i] * data.species[i].atoms[e] / data.species[i].weight_kg_kmol;
      };
      double total = 0;
      for (std::size_t i = 0; i < needed.size(); ++i) total += std::abs(held(i));
      for (std::size_t i = 0; i < needed.size(); ++i)
        needed[i] = needed[i] || held(i) > main_share * total;
    }
  }
}

std::vector<std::string> light_species(const Mechanism& whole, const SpeciesSet& kept,
                                       const SpeciesSet& needed,
                                       std::span<const double> mass_fractions) {
  std::vector<std::pair<double, std::string>> light;
  for (std::size_t i = 0; i < kept.size(); ++i) {
    if (kept[i] && !needed[i] && mass_fractions[i] < most_quasi_steady_mass)
      light.emplace_back(mass_fractions[i], whole.species_name(i));
  }
  std::ranges::sort(light);
  std::vector<std::string> names(light.size());
  std::ranges::transform(light, names.begin(), &std::pair<double, std::string>::second);
  return names;
}

// "1100 to 1800", over the given conditions.
std::string range_of(const ConditionSet& conditions, const auto& value) {
  std::vector<double> values(conditions.given_count());
  for (std::size_t row = 0; row < values.size(); ++row) values[row] = value(row);
  const std::string least = fmt::format("{:.4g}", std::ranges::min(values));
  const std::string most = fmt::format("{:.4g}", std::ranges::max(values));
  return least == most ? least : least + " to " + most;
}

std::string describe_conditions(const Mechanism& whole, const ConditionSet& conditions,
                                const Options& options) {
  const double atmospheres = options.units.mass_kg / options.units.length_m / atmosphere_Pa;
  std::string text = fmt::format(
      "It is for ignition in a {} reactor, at {} conditions:\n  T: {} K\n  P: {} atm\n",
      reactor_kinds.at(static_cast<std::size_t>(options.reactor)).name, conditions.given_count(),
      range_of(conditions, [&](auto row) { return conditions.temperature_K(row); }),
      range_of(conditions, [&](auto row) { return conditions.pressure(row) * atmospheres; }));
  for (std::size_t i = 0; i < whole.species_count(); ++i) {
    const std::string range =
        range_of(conditions, [&](auto row) { return conditions.species(row)[i]; });
    if (range != "0")
      text += fmt::format("  mass fraction of {}: {}\n", whole.species_name(i), range);
  }
  return text;
}

std::string describe(const Mechanism& whole, const std::string& conditions,
                     const ReductionGoal& goal, const Reduction::Step& result,
                     const std::vector<std::string>& quasi_steady) {
  const std::string criterion = goal.criterion == "rise"
                                    ? fmt::format("a rise of {} K", goal.rise_K)
                                    : "the criterion " + goal.criterion;
  std::string text = fmt::format(
      "Reduced by kindling from {}, which has {} species and {} reactions.\n{}"
      "Its delays are by {}.\nThey are within {:.2g}% there, where {:.3g}% was allowed.\n"
      "Its burnt temperatures are within {:.2g} K. Nothing else was tested.\n",
      MechanismAccess::origin(whole).path.filename().string(), whole.species_count(),
      whole.reaction_count(), conditions, criterion, 100 * result.delay_error, 100 * goal.error,
      result.temperature_error_K);
  if (!quasi_steady.empty())
    text += fmt::format("These may be quasi-steady: {}\n", fmt::join(quasi_steady, " "));
  const std::string& older = MechanismAccess::data(whole).description;
  return older.empty() ? text : text + "\nThe full mechanism's description:\n" + older;
}

// A reduction makes many calls, and would take their cancelled cells for cells that fail.
Options throwing_on_cancel(Options options) {
  if (!options.progress) return options;
  options.progress = [host = options.progress](std::size_t begun) {
    if (!host(begun)) throw Error("the reduction was cancelled");
    return true;
  };
  return options;
}

}  // namespace

Reduction KINDLING_ABI::reduce(const Mechanism& mechanism, const Cells& cells,
                               const ReductionGoal& goal, const Options& given) {
  FloatEnvironment environment;
  const Options options = throwing_on_cancel(given);
  check_request(mechanism, goal, options);
  const MechanismData& data = MechanismAccess::data(mechanism);
  ConditionSet conditions(cells, mechanism.species_count());
  SpeciesSet needed = named_species(mechanism, conditions, goal);
  Trials trials(mechanism, conditions, goal, options, environment);
  add_main_products(data, trials.burnt(), needed);

  const Ranking ranking = rank_species(mechanism, options, conditions, trials, needed, goal.end_s);
  SpeciesSearch search(trials, ranking, goal, needed);
  search.cut_by_rank();
  search.eliminate();
  if (search.steps().size() == 1)
    throw Error(fmt::format("no species can go within an error of {}", goal.error));

  MechanismData part = subset(data, search.kept());
  const Mechanism skeleton = MechanismAccess::part_of(mechanism, part);
  std::vector<std::string> quasi_steady =
      propose_quasi_steady(skeleton, search.kept(),
                           light_species(mechanism, search.kept(), needed, ranking.mass_fraction),
                           trials, quasi_steady_error_share * goal.error);
  for (const std::string& name : quasi_steady)
    part.quasi_steady.push_back(*skeleton.species_index(name));
  part.description = describe(mechanism, describe_conditions(mechanism, conditions, options), goal,
                              search.steps().back(), quasi_steady);
  return {MechanismAccess::part_of(mechanism, std::move(part)), search.steps(),
          std::move(quasi_steady), trials.statistics};
}

}  // namespace kindling
