#include "reduction/plan.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace kindling {
namespace {

constexpr std::size_t beam_width = 40;
// Large moves that only cancel each other are the last resort.
constexpr double weight_of_own_moves = 0.1;

// Unlike the largest miss alone, it rewards a gain at any condition.
double fourth_norm(const std::valarray<double>& x) {
  return std::sqrt(std::sqrt((x * x * x * x).sum()));
}

struct Removals {
  std::vector<const Family*> families;
  std::vector<bool> taken;  // by species
  std::valarray<double> misses;
  double own_moves = 0;
};

// The cheapest plans for one number of species, by their cost.
using Beam = std::multimap<double, Removals>;

// The moves of two families with a common member do not add up.
void extend(const Removals& plan, const Family& family, Beam& beam) {
  if (std::ranges::any_of(family.species, [&](std::size_t i) { return plan.taken[i]; })) return;
  const double own_moves = plan.own_moves + fourth_norm(family.moves);
  const double cost = fourth_norm(plan.misses + family.moves) + weight_of_own_moves * own_moves;
  if (beam.size() == beam_width && cost >= beam.rbegin()->first) return;
  Removals longer{plan.families, plan.taken, plan.misses + family.moves, own_moves};
  longer.families.push_back(&family);
  for (const std::size_t i : family.species) longer.taken[i] = true;
  if (std::ranges::any_of(beam,
                          [&](const auto& known) { return known.second.taken == longer.taken; }))
    return;
  beam.emplace(cost, std::move(longer));
  if (beam.size() > beam_width) beam.erase(std::prev(beam.end()));
}

}  // namespace

// It is a knapsack problem, since one family may make up for another, and this is a beam search.
std::vector<Family> plan_removals(std::span<const Family> families,
                                  const std::valarray<double>& misses, std::size_t most) {
  std::size_t species_count = 0;
  for (const Family& family : families)
    species_count = std::max(species_count, std::ranges::max(family.species) + 1);
  std::vector<Beam> beams(most + 1);
  const Removals* best =
      &beams[0].emplace(0, Removals{{}, std::vector<bool>(species_count), misses})->second;
  for (std::size_t size = 0; size <= most; ++size) {
    for (const auto& [cost, plan] : beams[size]) {
      for (const Family& family : families) {
        if (size + family.species.size() <= most)
          extend(plan, family, beams[size + family.species.size()]);
      }
    }
    const auto passes = [](const auto& entry) { return std::abs(entry.second.misses).max() <= 1; };
    if (const auto found = std::ranges::find_if(beams[size], passes); found != beams[size].end())
      best = &found->second;
  }
  std::vector<Family> chosen(best->families.size());
  std::ranges::transform(best->families, chosen.begin(), [](const Family* one) { return *one; });
  return chosen;
}

}  // namespace kindling
