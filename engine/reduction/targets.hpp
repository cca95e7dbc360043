// The results of the whole mechanism that a part must hold, and how closely.
#pragma once

#include "reduction/conditions.hpp"
#include "reduction/studies.hpp"

namespace kindling {

// One result at one condition.
struct Target {
  // Where the value lies in the allowed range, from -1 to 1. It is linear in the logarithm, in
  // which the effects of species add up best.
  [[nodiscard]] double miss(double value) const;

  Study study;
  std::size_t row;
  std::size_t item;  // of the cell's outcomes
  double due;
  double allowed;  // as a share
  bool is_given;   // or else between the given conditions
};

class Targets {
 public:
  // Throws an Error if a given condition does not ignite, or if a target that the goal names has no
  // condition at which it applies.
  Targets(ReductionContext& context, const Cells& cells, const Options& options);

  [[nodiscard]] bool has(Study study) const;
  [[nodiscard]] ConditionSet& conditions(Study study) {
    return study == Study::ignition || study == Study::burnout ? igniting_ : unburnt_;
  }
  // As "flame speed" or "NO in a flame".
  [[nodiscard]] std::string name_of(const Target& target) const;

  std::vector<Target> all;  // by study, then by item
  // The burnt states at the given conditions, cell by cell.
  std::vector<double> burnt_species;
  std::uint64_t usual_steps = 0;  // to the end of a burnout

 private:
  void add_ignitions(StudyRunner& runner);
  void add_flows(StudyRunner& runner, Study study, const char* word);
  void add(Study study, const Outcomes& outcomes);
  [[nodiscard]] double allowed_share(const Target& target);
  void require_ignition(const StudyRunner& runner, const Outcomes& delays);

  ReductionContext& context_;
  double rtol_;
  ConditionSet igniting_;
  ConditionSet unburnt_;
};

}  // namespace kindling
