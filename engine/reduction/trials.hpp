// Runs parts of a mechanism at the conditions, and compares them with the whole.
#pragma once

#include <kindling/reduction.hpp>

#include "mechanism/subset.hpp"
#include "reduction/conditions.hpp"
#include "simd/float_environment.hpp"

namespace kindling {

// Misses are in units of what is allowed, so that up to 1 passes. A cell that fails has infinity.
struct Trial {
  std::vector<double> delay_misses;  // by condition, from -1 to 1 where they pass
  std::size_t worst_row = 0;
  double worst_miss = 0;  // of a delay or a burnt temperature
  Reduction::Step step;
};

class Trials {
 public:
  // Throws an Error if a given condition does not ignite.
  Trials(const Mechanism& whole, ConditionSet& conditions, const ReductionGoal& goal,
         const Options& options, FloatEnvironment& environment);

  // The burnt temperatures are found only if the delays' misses stay within `limit`.
  Trial run(const SpeciesSet& kept, double limit = 1);

  // Without one candidate at a time: how far the miss at each of these rows moves. A candidate that
  // moves one by more than `hopeless` gets no further, and its list is empty.
  std::vector<std::vector<double>> screen(const SpeciesSet& kept,
                                          std::vector<std::size_t> candidates,
                                          std::span<const std::size_t> rows, double hopeless);

  // At the given conditions, or none if a cell fails or the species have no balance. `kept` tells
  // which of the whole's species the part has.
  std::vector<double> given_delays(const Mechanism& part, const SpeciesSet& kept,
                                   std::vector<std::string> quasi_steady);

  // Of the whole mechanism.
  [[nodiscard]] std::span<const double> delays_s() const { return delays_s_; }
  [[nodiscard]] const ConditionSet& burnt() const { return burnt_; }

  Statistics statistics;
  FloatEnvironment& environment;  // threads and the host's functions must start in the host's

 private:
  [[nodiscard]] Options options_for(const SpeciesSet& kept) const;
  std::vector<double> find_delays(Solver& solver, Cells cells);
  ConditionSet burn(Solver& solver);
  void require_ignition(std::size_t row) const;
  [[nodiscard]] double allowed_error(std::size_t row) const;
  [[nodiscard]] double log_miss(std::size_t row, double delay_s) const;
  [[nodiscard]] double allowed_error_K(std::size_t row) const;

  const Mechanism& whole_;
  ConditionSet& conditions_;
  const ReductionGoal& goal_;
  Options options_;
  std::vector<double> delays_s_;
  ConditionSet burnt_;
  std::vector<Status> statuses_;  // of the last call
};

}  // namespace kindling
