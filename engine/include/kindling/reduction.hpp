// Makes a smaller mechanism for given conditions.
#pragma once

#include <kindling/export.h>
#include <kindling/solver.hpp>

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

namespace kindling {
inline namespace KINDLING_ABI {

/// Later releases add members at the end, so set them by name.
struct ReductionGoal {
  double error = 0.1;  ///< the share by which a delay or an extinction time may change
  std::string criterion = Ignition().criterion;
  double rise_K = Ignition().rise_K;
  double end_s = Ignition().end_s;  ///< also when the burnt temperature is taken
  /// Species to keep, beside those of the conditions and the main products. Their amounts are held
  /// to twice the error.
  std::vector<std::string> keep;
  std::function<void(std::size_t species_left)> progress;
  /// Any of "delay", "flame-speed" and "extinction". Empty means each that applies. Flame speeds
  /// are held to half the error.
  std::vector<std::string> targets;
  double unburnt_temperature_K = 300;  ///< of flames and stirred reactors
};

struct Reduction {
  /// The largest errors at the conditions, of one mechanism on the way.
  struct Step {
    std::size_t species = 0;
    double delay_error = 0;  ///< as a share
    double temperature_error_K = 0;
  };
  /// A quantity that is held, such as "flame speed".
  struct Result {
    std::string name;
    std::string unit;
    double error = 0;  ///< the largest, as a share
    double allowed = 0;
    /// At each of the conditions that have it.
    std::vector<double> full;
    std::vector<double> reduced;
  };

  Mechanism mechanism;
  std::vector<Step> steps;  ///< from the full mechanism to the result
  /// Species that may be quasi-steady together. The mechanism declares them.
  std::vector<std::string> quasi_steady;
  Statistics statistics;  ///< of all the integrations
  std::vector<Result> results;
  std::string report;  ///< what is held, over which range, and how closely
};

/// Removes species, and then reactions, for as long as the goal's targets hold at the cells. The
/// cells have T, P and mass fractions in the mechanism's order, and are only read. Throws Error if
/// one of them does not ignite, or if no species can go.
KINDLING_API Reduction reduce(const Mechanism& mechanism, const Cells& conditions,
                              const ReductionGoal& goal, const Options& options = {});

}  // namespace KINDLING_ABI
}  // namespace kindling
