#include "reduction/search.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "workspace/mechanism_access.hpp"

namespace kindling {
namespace {

// The ranking spends the allowed error far less well than the trials of single species do.
constexpr double share_for_ranking = 0.3;
// Screening costs a cell for each candidate and target, so it takes few: at first so many of each
// result, and at most so many of a study.
constexpr std::array<std::size_t, all_studies.size()> first_targets{8, 2, 3, 2};
constexpr std::array<std::size_t, all_studies.size()> most_targets{16, 4, 6, 8};
// Errors of either sign may cancel, so a candidate is hopeless only well beyond the limit.
constexpr double hopeless_move = 2;
// Their moves add up only roughly, so one plan takes no more than this share of the candidates.
constexpr std::size_t candidates_per_removal = 3;
constexpr std::size_t least_plan = 8;

}  // namespace

SpeciesSearch::SpeciesSearch(Trials& trials, const Ranking& ranking, SpeciesSet needed)
    : trials_(trials),
      ranking_(ranking),
      needed_(std::move(needed)),
      kept_(needed_.size(), true),
      refused_(needed_.size()),
      steps_{{needed_.size()}} {
  const std::vector<Target>& targets = trials.targets.all;
  std::map<std::pair<Study, std::size_t>, List> results;
  for (std::size_t k = 0; k < targets.size(); ++k) {
    values_.push_back(targets[k].due);
    if (targets[k].is_given) results[{targets[k].study, targets[k].item}].push_back(k);
  }
  // Conditions that differ in their results differ in their chemistry.
  for (auto& [result, list] : results) {
    std::ranges::stable_sort(list, {}, [&](std::size_t k) { return targets[k].due; });
    const std::size_t count = first_targets.at(static_cast<std::size_t>(result.first));
    for (std::size_t k = 0; k < count; ++k) watch(list[k * (list.size() - 1) / (count - 1)]);
  }
}

// A burnt temperature is dear and seldom decides, so it is left to the trials.
void SpeciesSearch::watch(std::size_t target) {
  const std::vector<Target>& targets = trials_.targets.all;
  const Study study = targets[target].study;
  if (study == Study::burnout && targets[target].item == 0) return;
  std::erase(watched_, target);
  const auto study_of = [&](std::size_t k) { return targets[k].study; };
  const auto first =
      watched_.insert(std::ranges::lower_bound(watched_, study, {}, study_of), target);
  const auto most = static_cast<std::ptrdiff_t>(most_targets.at(static_cast<std::size_t>(study)));
  if (std::ranges::count(watched_, study, study_of) > most) watched_.erase(first + most);
}

SpeciesSearch::List SpeciesSearch::watched() {
  for (const std::size_t target : std::exchange(hard_targets_, {})) watch(target);
  return watched_;
}

SpeciesSearch::List SpeciesSearch::candidates() const {
  List list;
  for (std::size_t i = 0; i < kept_.size(); ++i) {
    if (kept_[i] && !needed_[i] && !refused_[i]) list.push_back(i);
  }
  return list;
}

bool SpeciesSearch::try_without(std::span<const Family> families, double limit) {
  SpeciesSet smaller = kept_;
  for (const Family& family : families) {
    for (const std::size_t i : family.species) smaller[i] = false;
  }
  Trial trial = trials_.run(trials_.part_with(smaller), limit);
  hard_targets_.push_back(trial.worst_target);
  const bool passes = trial.worst_miss <= limit;
  if (passes) {
    kept_ = std::move(smaller);
    values_ = std::move(trial.values);
    steps_.push_back(trial.step);
  }
  const ReductionContext& context = trials_.context;
  if (context.goal.progress)
    context.environment.as_host([&] { context.goal.progress(steps_.back().species); });
  return passes;
}

// A bisection, which removes each first half that passes. Returns the families that are left in
// doubt.
std::span<const Family> SpeciesSearch::narrow(std::span<const Family> open, double limit,
                                              std::size_t width) {
  while (open.size() > width) {
    const auto half = open.first(open.size() / 2);
    open = try_without(half, limit) ? open.subspan(half.size()) : half;
  }
  return open;
}

void SpeciesSearch::cut_by_rank() {
  std::vector<Family> order;
  for (const std::size_t i : candidates()) order.push_back({{i}});
  std::ranges::stable_sort(order, {},
                           [&](const Family& one) { return ranking_.importance[one.species[0]]; });
  narrow(order, share_for_ranking, 2 + order.size() / 50);
}

std::vector<Family> SpeciesSearch::plan() {
  const List targets = watched();
  const List all = candidates();
  const Mechanism part = trials_.part_with(kept_);
  std::vector<List> reactions_of(part.species_count());
  for (std::size_t r = 0; r < part.reaction_count(); ++r) {
    for (const std::size_t i : participants(MechanismAccess::data(part).reactions[r]))
      reactions_of[i].push_back(r);
  }
  std::vector<List> groups;
  for (const std::size_t i : all)
    groups.push_back(reactions_of[*part.species_index(trials_.context.whole.species_name(i))]);
  const auto moves = trials_.screen(part, groups, targets, hopeless_move);
  std::vector<Family> families;
  for (std::size_t k = 0; k < all.size(); ++k) {
    if (moves[k].empty()) continue;
    families.push_back(
        {ranking_.supplies.family(all[k], kept_, all), {moves[k].data(), moves[k].size()}});
  }
  std::valarray<double> misses(targets.size());
  for (std::size_t k = 0; k < targets.size(); ++k)
    misses[k] = trials_.targets.all[targets[k]].miss(values_[targets[k]]);
  return plan_removals(families, misses,
                       std::max(least_plan, families.size() / candidates_per_removal));
}

// A plan that fails is narrowed to the family at fault, which gets another chance once others have
// gone.
void SpeciesSearch::eliminate() {
  for (std::size_t before = 0; std::exchange(before, steps_.size()) != steps_.size();) {
    std::fill(refused_.begin(), refused_.end(), false);
    for (std::vector<Family> chosen; !(chosen = plan()).empty();) {
      if (!try_without(chosen, 1)) refused_[narrow(chosen, 1, 1)[0].species[0]] = true;
    }
  }
}

}  // namespace kindling
