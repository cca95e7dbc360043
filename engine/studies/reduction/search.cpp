#include "studies/reduction/search.hpp"

#include <algorithm>
#include <cmath>

namespace kindling {
namespace {

// The ranking spends the allowed error far less well than the trials of single species do.
constexpr double share_for_ranking = 0.3;
constexpr std::size_t first_rows = 8;
constexpr std::size_t most_rows = 16;
// Errors of either sign may cancel, so a candidate is hopeless only well beyond the limit.
constexpr double hopeless_move = 2;
// Their moves add up only roughly, so one plan takes no more than this share of the candidates.
constexpr std::size_t candidates_per_removal = 3;
constexpr double weight_of_own_move = 0.5;

}  // namespace

SpeciesSearch::SpeciesSearch(Trials& trials, const ReductionGoal& goal, SpeciesSet needed)
    : trials_(trials),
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

bool SpeciesSearch::try_without(std::span<const std::size_t> species, double limit) {
  SpeciesSet smaller = kept_;
  for (const std::size_t i : species) smaller[i] = false;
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

void SpeciesSearch::cut_by_rank(std::span<const double> importance) {
  List order = candidates();
  std::ranges::stable_sort(order, {}, [&](std::size_t i) { return importance[i]; });
  // A bisection, which need not be exact.
  for (std::span<const std::size_t> open = order; open.size() > 2 + order.size() / 50;) {
    const auto half = open.first(open.size() / 2);
    open = try_without(half, share_for_ranking) ? open.subspan(half.size()) : half;
  }
}

// Adds the candidate that leaves the smallest misses, for as long as those would pass.
SpeciesSearch::List SpeciesSearch::plan(const Moves& moves) const {
  List open = candidates();
  std::erase_if(open, [&](std::size_t i) { return moves[i].empty(); });
  const std::size_t most = 1 + open.size() / candidates_per_removal;
  std::vector<double> misses;
  for (const std::size_t row : rows_) misses.push_back(misses_[row]);
  // A candidate's own moves count too, or large ones would be taken for cancelling each other.
  const auto cost = [&](std::size_t i, double own_weight) {
    double worst = 0;
    for (std::size_t k = 0; k < misses.size(); ++k)
      worst = std::max(worst, std::abs(misses[k] + moves[i][k]));
    double own = 0;
    for (const double move : moves[i]) own = std::max(own, std::abs(move));
    return worst + own_weight * own;
  };
  List chosen;
  while (chosen.size() < most) {
    const auto best = std::ranges::min_element(open, {}, [&](std::size_t i) {
      return cost(i, 0) <= 1 ? cost(i, weight_of_own_move) : HUGE_VAL;
    });
    if (best == open.end() || cost(*best, 0) > 1) break;
    for (std::size_t k = 0; k < misses.size(); ++k) misses[k] += moves[*best][k];
    chosen.push_back(*best);
    open.erase(best);
  }
  return chosen;
}

// A plan that fails is halved until the species at fault is found.
bool SpeciesSearch::remove_some(const Moves& moves) {
  const List chosen = plan(moves);
  if (chosen.empty()) return false;
  if (try_without(chosen, 1)) return true;
  std::span<const std::size_t> open = chosen;
  while (open.size() > 1) {
    const auto half = open.first(open.size() / 2);
    open = try_without(half, 1) ? open.subspan(half.size()) : half;
  }
  refused_[open[0]] = true;
  return true;
}

// A species that was refused gets another chance once others have gone.
void SpeciesSearch::eliminate() {
  for (std::size_t before = 0; std::exchange(before, steps_.size()) != steps_.size();) {
    std::fill(refused_.begin(), refused_.end(), false);
    do {
      for (const std::size_t row : std::exchange(hard_rows_, {})) watch(row);
    } while (remove_some(trials_.screen(kept_, candidates(), rows_, hopeless_move)));
  }
}

}  // namespace kindling
