#include "reduction/proposal.hpp"

#include <kindling/error.hpp>

#include <algorithm>
#include <cmath>

#include "workspace/mechanism_access.hpp"

namespace kindling {
namespace {

// In units of what a target allows. So no reaction goes because its error cancels another.
constexpr double largest_reaction_move = 0.03;
constexpr double largest_quasi_steady_move = 0.2;

// A group that passes together with those taken so far is taken whole. One that fails is halved,
// down to this size.
template <class Item>
std::vector<Item> take_passing(std::span<const Item> candidates, std::size_t least_group,
                               auto passes) {
  std::vector<Item> taken;
  for (std::vector groups{candidates}; !groups.empty() && !candidates.empty();) {
    const std::span<const Item> group = groups.back();
    groups.pop_back();
    std::vector<Item> more = taken;
    more.insert(more.end(), group.begin(), group.end());
    if (passes(more)) {
      taken = std::move(more);
    } else if (group.size() >= 2 * least_group) {
      groups.push_back(group.subspan(group.size() / 2));
      groups.push_back(group.first(group.size() / 2));
    }
  }
  return taken;
}

}  // namespace

// Duplicates stay, since one that lost its twin would be marked wrongly.
MechanismData drop_reactions(const Mechanism& part, std::span<const std::size_t> watched,
                             Trials& trials) {
  const MechanismData& data = MechanismAccess::data(part);
  std::vector<std::vector<std::size_t>> singles;
  for (std::size_t r = 0; r < data.reactions.size(); ++r) {
    if (!data.reactions[r].duplicate) singles.push_back({r});
  }
  const auto moves = trials.screen(part, singles, watched, largest_reaction_move);
  std::vector<std::pair<double, std::size_t>> weak;
  for (std::size_t k = 0; k < singles.size(); ++k) {
    if (moves[k].empty()) continue;
    const auto [least, most] = std::ranges::minmax(moves[k]);
    weak.emplace_back(std::max(-least, most), singles[k][0]);
  }
  std::ranges::sort(weak);
  const auto without = [&](std::span<const std::pair<double, std::size_t>> gone) {
    MechanismData smaller = data;
    smaller.reactions.clear();
    for (std::size_t r = 0; r < data.reactions.size(); ++r) {
      if (std::ranges::count(gone, r, &std::pair<double, std::size_t>::second) == 0)
        smaller.reactions.push_back(data.reactions[r]);
    }
    return smaller;
  };
  constexpr std::size_t most_groups = 8;
  return without(take_passing(
      std::span(std::as_const(weak)), 1 + weak.size() / (2 * most_groups), [&](const auto& gone) {
        return trials.run(MechanismAccess::part_of(part, without(gone))).worst_miss <= 1;
      }));
}

std::vector<std::string> propose_quasi_steady(const Mechanism& part, const Trial& usual,
                                              std::span<const std::string> candidates,
                                              Trials& trials) {
  const std::vector<Target>& targets = trials.targets.all;
  return take_passing(candidates, 1, [&](const std::vector<std::string>& names) {
    try {
      const Solver has_balances(part, {.quasi_steady = names});
    } catch (const Error&) {
      return false;
    }
    const Trial trial = trials.run(part, 1, names);
    if (trial.worst_miss > 1) return false;
    for (std::size_t k = 0; k < targets.size(); ++k) {
      if (std::abs(trial.values[k] / usual.values[k] - 1) >
          largest_quasi_steady_move * targets[k].allowed)
        return false;
    }
    return trials.runs_idle_cells(part, names);
  });
}

}  // namespace kindling
