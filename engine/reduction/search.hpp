// Finds a small set of species that passes the trials.
#pragma once

#include "reduction/plan.hpp"
#include "reduction/ranking.hpp"

namespace kindling {

class SpeciesSearch {
 public:
  // `needed` are never removed.
  SpeciesSearch(Trials& trials, const Ranking& ranking, SpeciesSet needed);

  // Removes the least important species together, while most of the allowed error is left.
  void cut_by_rank();
  // Removes those that the targets feel least, until none can go.
  void eliminate();

  [[nodiscard]] const SpeciesSet& kept() const { return kept_; }
  [[nodiscard]] const std::vector<Reduction::Step>& steps() const { return steps_; }
  // The targets at which candidates are screened, from the cheapest.
  [[nodiscard]] std::vector<std::size_t> watched();

 private:
  using List = std::vector<std::size_t>;

  [[nodiscard]] List candidates() const;
  [[nodiscard]] std::vector<Family> plan();
  bool try_without(std::span<const Family> families, double limit);
  std::span<const Family> narrow(std::span<const Family> open, double limit, std::size_t width);
  void watch(std::size_t target);

  Trials& trials_;
  const Ranking& ranking_;
  SpeciesSet needed_;
  SpeciesSet kept_;
  SpeciesSet refused_;          // its removal has failed a trial
  std::vector<double> values_;  // of the targets, with the kept species
  List watched_;                // by study, the most telling first
  List hard_targets_;           // that have missed most in the trials since then
  std::vector<Reduction::Step> steps_;
};

}  // namespace kindling
