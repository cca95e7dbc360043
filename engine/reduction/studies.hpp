// The studies by which a reduced mechanism is judged, as run on one mechanism.
#pragma once

#include <kindling/reduction.hpp>

#include <optional>

#include "mechanism/subset.hpp"
#include "simd/float_environment.hpp"

namespace kindling {

// From the cheapest to the dearest. Their own results are the delay, the burnt temperature, the
// residence time at extinction, and the speed.
enum class Study { ignition, burnout, extinction, flame };
inline constexpr std::array all_studies{Study::ignition, Study::burnout, Study::extinction,
                                        Study::flame};

// For each cell, the study's own result. After a burnout and a flame come the largest mole
// fractions of the kept species. All are NaN where a cell fails.
using Outcomes = std::vector<std::vector<double>>;

// What all runs of one reduction share.
struct ReductionContext {
  const Mechanism& whole;
  const ReductionGoal& goal;
  std::vector<std::size_t> kept;  // the species of goal.keep
  FloatEnvironment& environment;  // threads and the host's functions must start in the host's
  Statistics statistics;
};

// The cells have an item for each of the whole mechanism's species.
class StudyRunner {
 public:
  // Shows a state, and a time for which it stands.
  using Sampler = std::function<void(const Snapshot&)>;

  StudyRunner(ReductionContext& context, Mechanism part, Options options)
      : context_(context), part_(std::move(part)), options_(std::move(options)) {}

  // The cells are only read. The sampler sees the states of flames and stirred reactors.
  Outcomes run(Study study, Cells cells, const Sampler& sample = {});

  std::vector<Status> statuses;  // of the last run
  std::vector<double> species;   // after the last burnout or extinction, cell by cell

 private:
  Solver& solver_for(Study study);
  void count(const std::function<Statistics()>& call);
  Outcomes change_states(Study study, Cells cells, const Sampler& sample);
  Outcomes burn_flames(const Cells& cells, const Sampler& sample);
  void raise_to_fractions(std::span<const double> mass_fractions, std::span<double> largest) const;

  ReductionContext& context_;
  Mechanism part_;
  Options options_;
  std::optional<Solver> igniting_;
  std::optional<Solver> flowing_;
};

}  // namespace kindling
