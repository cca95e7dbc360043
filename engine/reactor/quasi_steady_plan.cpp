#include "reactor/quasi_steady_plan.hpp"

#include <fmt/format.h>
#include <kindling/error.hpp>

#include <algorithm>
#include <map>

#include "text/limits.hpp"

namespace kindling {
namespace {

using Direction = QuasiSteadyPlan::Direction;
using Places = std::vector<std::optional<Index>>;  // by factor

Places find_places(const KineticsTable& kinetics, const std::vector<std::size_t>& species) {
  Places places(kinetics.factor_count() + kinetics.sums.size());
  for (Index k = 0; k < species.size(); ++k) places[species[k]] = k;
  return places;
}

std::vector<Direction> find_directions(const KineticsTable& kinetics, const Places& places) {
  std::vector<Direction> directions;
  for (Index c = 0; c < kinetics.channels.size(); ++c) {
    const Channel& channel = kinetics.channels[c];
    const auto add = [&](const Channel::Direction& way, std::size_t rate, double sign) {
      Direction direction{to_index(rate)};
      for (const Index factor : way.factors) {
        if (const auto place = places[factor]) direction.factors.push_back(*place);
      }
      for (const auto& [species, yield] : channel.net_change) {
        if (const auto place = places[species]) direction.yields.push_back({*place, sign * yield});
      }
      if (!direction.yields.empty()) directions.push_back(std::move(direction));
    };
    add(channel.forward, c, 1);
    if (channel.reverse != Reverse::none) add(channel.backward, kinetics.channels.size() + c, -1);
  }
  return directions;
}

void check_species(const MechanismData& mechanism, const KineticsTable& kinetics,
                   const std::vector<std::size_t>& species, const Places& places) {
  for (const Power& power : kinetics.powers) {
    if (!places[power.species]) continue;
    throw Error(fmt::format("'{}' cannot be quasi-steady: a reaction has its own order in it",
                            mechanism.species[power.species].name));
  }
  std::string names;
  for (const std::size_t i : find_undrained(kinetics, species))
    names += (names.empty() ? "'" : ", '") + mechanism.species[i].name + "'";
  if (names.empty()) return;
  throw Error("the quasi-steady balance of " + names +
              " has no solution: no reaction consumes them for good");
}

}  // namespace

// A species drains if a reaction consumes it and makes only such others as drain.
std::vector<std::size_t> find_undrained(const KineticsTable& kinetics,
                                        const std::vector<std::size_t>& species) {
  const std::vector<Direction> directions =
      find_directions(kinetics, find_places(kinetics, species));
  std::vector<bool> drains(species.size());
  for (bool has_grown = true; std::exchange(has_grown, false);) {
    for (const Direction& direction : directions) {
      const auto holds_back = [&](const WeightedIndex& yield) {
        return yield.weight > 0 && !drains[yield.index];
      };
      if (std::ranges::any_of(direction.yields, holds_back)) continue;
      for (const auto& [k, yield] : direction.yields) {
        if (drains[k] || std::ranges::count(direction.factors, k) == 0) continue;
        drains[k] = has_grown = true;
      }
    }
  }
  std::vector<std::size_t> undrained;
  for (std::size_t k = 0; k < species.size(); ++k) {
    if (!drains[k]) undrained.push_back(species[k]);
  }
  return undrained;
}

QuasiSteadyPlan::QuasiSteadyPlan(const MechanismData& mechanism, const KineticsTable& kinetics,
                                 std::vector<std::size_t> chosen)
    : species(std::move(chosen)) {
  const Places places = find_places(kinetics, species);
  check_species(mechanism, kinetics, species, places);

  Sparsity sparsity{species.size()};
  std::map<Entry, Index> entries;
  const auto add = [&](std::size_t source) {
    const auto [row, column] = kinetics.jacobian_entries[source];
    if (!places[row] || !places[column]) return;
    sparsity.entries.push_back({*places[row], *places[column]});
    entries[sparsity.entries.back()] = to_index(sources.size());
    sources.push_back(to_index(source));
  };
  for (const std::size_t i : species) add(i);
  for (std::size_t e = kinetics.species_count; e < kinetics.first_by_sum; ++e) add(e);
  block = analyse(std::move(sparsity), limits::lu_entries);

  directions = find_directions(kinetics, places);
  for (Direction& direction : directions) {
    for (const WeightedIndex& yield : direction.yields) {
      for (const Index factor : direction.factors)
        direction.entries.push_back(entries.at({yield.index, factor}));
    }
  }
  const auto note = [&](const SparseRow& sum) {
    for (const WeightedIndex& member : sum) is_in_coefficients |= places[member.index].has_value();
  };
  std::ranges::for_each(kinetics.coefficients.sums, note);
  std::ranges::for_each(kinetics.sums, note, &StateSum::members);
}

}  // namespace kindling
