// Runs parts of a mechanism at the conditions, and compares them with the whole.
#pragma once

#include "reduction/targets.hpp"

namespace kindling {

// Misses are in units of what is allowed, so that up to 1 passes. A cell that fails has infinity.
struct Trial {
  std::vector<double> values;  // by target, as far as the trial has come
  std::size_t worst_target = 0;
  double worst_miss = 0;
  Reduction::Step step;
};

class Trials {
 public:
  Trials(ReductionContext& context, Targets& targets, const Options& options);

  [[nodiscard]] Mechanism part_with(const SpeciesSet& kept) const;

  // It stops after the first study that misses by more than `limit`.
  Trial run(const Mechanism& part, double limit = 1, std::vector<std::string> quasi_steady = {});

  // With each group of the part's reactions turned off in turn: how far the misses of these targets
  // move. A group that moves one by more than `hopeless` gets no further, and its list is empty.
  std::vector<std::vector<double>> screen(const Mechanism& part,
                                          std::span<const std::vector<std::size_t>> groups,
                                          std::span<const std::size_t> watched, double hopeless);

  // Whether the unburnt mixtures and each of their species alone, cold and hot, can be advanced.
  bool runs_idle_cells(const Mechanism& part, std::vector<std::string> quasi_steady);

  ReductionContext& context;
  Targets& targets;

 private:
  [[nodiscard]] Options options_for(const Mechanism& part) const;

  Options options_;
};

}  // namespace kindling
