#include "reduction/search.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace kindling {
namespace {

// The ranking spends the allowed error far less well than the trials of single species do.
constexpr double share_for_ranking = 0.3;
// Screening costs a cell for each candidate and row, so it takes few rows.
constexpr std::size_t first_rows = 8;
constexpr std::size_t most_rows = 16;
// Errors of either sign may cancel, so a candidate is hopeless only well beyond the limit.
constexpr double hopeless_move = 2;
// Their moves add up only roughly, so one plan takes no more than this share of the candidates.
constexpr std::size_t candidates_per_removal = 3;
constexpr std::size_t least_plan = 8;

}  // namespace

SpeciesSearch::SpeciesSearch(Trials& trials, const Ranking& ranking, const ReductionGoal& goal,
                             SpeciesSet needed)
    : trials_(trials),
      ranking_(ranking),
      goal_(goal),
      needed_(std::move(needed)),
      kept_(needed_.size(), true),
      refused_(needed_.size()),
      misses_(trials.delays_s().size()),
      steps_{{needed_.size()}} {
  // Conditions that differ in their delays differ in their chemistry.
  List by_delay(trials.burnt().given_count());
  for (std::size_t row = 0; row < by_delay.size(); ++row) by_delay[row] = row;
  std::ranges::stable_sort(by_delay, {}, [&](std::size_t row) { return trials.delays_s()[row]; });
  for (std::size_t k = 0; k < first_rows; ++k)
    watch(by_delay[k * (by_delay.size() - 1) / (first_rows - 1)]);
}

void SpeciesSearch::watch(std::size_t row) {
  std::erase(rows_, row);
  rows_.insert(rows_.begin(), row);
  if (rows_.size() > most_rows) rows_.pop_back();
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
  Trial trial = trials_.run(smaller, limit);
  hard_rows_.push_back(trial.worst_row);
  const bool passes = trial.worst_miss <= limit;
  if (passes) {
    kept_ = std::move(smaller);
    misses_ = std::move(trial.delay_misses);
    steps_.push_back(trial.step);
  }
  if (goal_.progress) trials_.environment.as_host([&] { goal_.progress(steps_.back().species); });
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
  for (const std::size_t row : std::exchange(hard_rows_, {})) watch(row);
  const List all = candidates();
  const auto moves = trials_.screen(kept_, all, rows_, hopeless_move);
  std::vector<Family> families;
  for (const std::size_t i : all) {
    if (moves[i].empty()) continue;
    families.push_back(
        {ranking_.supplies.family(i, kept_, all), {moves[i].data(), moves[i].size()}});
  }
  std::valarray<double> misses(rows_.size());
  for (std::size_t k = 0; k < rows_.size(); ++k) misses[k] = misses_[rows_[k]];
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
