// The public reduce(): what must stay, the stages, and what the result says of itself.
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <kindling/error.hpp>
#include <kindling/reduction.hpp>

#include <algorithm>

#include "bdf/demands.hpp"
#include "reduction/proposal.hpp"
#include "reduction/ranking.hpp"
#include "reduction/report.hpp"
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

void check_request(const Mechanism& mechanism, const ReductionGoal& goal, const Options& options) {
  if (!mechanism.has_thermodynamics())
    throw Error("a KPP model cannot be reduced, since it has no ignition");
  require(goal.error > 0 && goal.error < 1, "the error", "between 0 and 1", goal.error);
  require_positive(goal.unburnt_temperature_K, "the unburnt temperature");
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

std::vector<std::size_t> species_to_keep(const Mechanism& mechanism, const ReductionGoal& goal) {
  std::vector<std::size_t> kept;
  for (const std::string& name : goal.keep) {
    const std::optional<std::size_t> species = mechanism.species_index(name);
    if (!species)
      throw Error(fmt::format("the mechanism has no species '{}' to keep", printable(name, 60)));
    if (std::ranges::count(kept, *species) == 0) kept.push_back(*species);
  }
  return kept;
}

// Those of the conditions, of the criterion and of the user's list.
SpeciesSet named_species(const ReductionContext& context, const ConditionSet& conditions) {
  SpeciesSet named(context.whole.species_count());
  for (std::size_t row = 0; row < conditions.given_count(); ++row) {
    for (std::size_t i = 0; i < named.size(); ++i)
      named[i] = named[i] || conditions.species(row)[i] != 0;
  }
  for (const std::size_t i : context.kept) named[i] = true;
  const std::string& criterion = context.goal.criterion;
  if (const auto species = context.whole.species_index(criterion.substr(criterion.find(':') + 1)))
    named[*species] = true;
  return named;
}

void add_main_products(const MechanismData& data, std::span<const double> burnt,
                       SpeciesSet& needed) {
  for (; !burnt.empty(); burnt = burnt.subspan(needed.size())) {
    for (std::size_t e = 0; e < data.elements.size(); ++e) {
      const auto held = [&](std::size_t i) {
        return burnt[i] * data.species[i].atoms[e] / data.species[i].weight_kg_kmol;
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

std::string describe(const Mechanism& whole, const std::string& report,
                     const std::vector<std::string>& quasi_steady) {
  std::string text =
      fmt::format("Reduced by kindling from {}, which has {} species and {} reactions.\n{}",
                  MechanismAccess::origin(whole).path.filename().string(), whole.species_count(),
                  whole.reaction_count(), report);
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
  ReductionContext context{mechanism, goal, species_to_keep(mechanism, goal), environment};
  Targets targets(context, cells, options);
  Trials trials(context, targets, options);
  SpeciesSet needed = named_species(context, targets.conditions(Study::ignition));
  add_main_products(MechanismAccess::data(mechanism), targets.burnt_species, needed);

  const Ranking ranking = rank_species(trials, options, needed);
  SpeciesSearch search(trials, ranking, needed);
  search.cut_by_rank();
  search.eliminate();
  if (search.steps().size() == 1)
    throw Error(fmt::format("no species can go within an error of {}", goal.error));

  MechanismData part = drop_reactions(trials.part_with(search.kept()), search.watched(), trials);
  const Mechanism skeleton = MechanismAccess::part_of(mechanism, part);
  const Trial last = trials.run(skeleton);
  std::vector<std::string> quasi_steady = propose_quasi_steady(
      skeleton, last, light_species(mechanism, search.kept(), needed, ranking.mass_fraction),
      trials);
  for (const std::string& name : quasi_steady)
    part.quasi_steady.push_back(*skeleton.species_index(name));
  std::vector<Reduction::Step> steps = search.steps();
  steps.back() = last.step;
  const std::vector<Reduction::Result> results = compare_results(trials, last, options.units);
  const std::string report = write_report(trials, options, results);
  part.description = describe(mechanism, report, quasi_steady);
  return {MechanismAccess::part_of(mechanism, std::move(part)),
          steps,
          quasi_steady,
          context.statistics,
          results,
          report};
}

}  // namespace kindling
