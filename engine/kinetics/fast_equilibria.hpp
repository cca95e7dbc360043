// Slows the equilibria that are too fast for double precision, by no more than leaves them exact.
//
// Where both directions of a channel turn a species over 1e16 times in a step, the Newton matrix
// has lost the step's own change to rounding. But the result does not depend on how fast an
// equilibrium is, as long as it is much faster than the net flux that passes through it.
#pragma once

#include <span>
#include <vector>

#include "kinetics/channels.hpp"

namespace kindling {

class FastEquilibria {
 public:
  FastEquilibria(std::span<const Channel> channels, std::size_t species_count);

  // A factor for each channel's rates, or none if no channel needs one. No slowed channel is
  // further from equilibrium than `departure` of its rates. `rates` holds each channel's forward
  // rate, then each one's backward rate.
  std::span<const double> slowing(std::span<const double> concentrations,
                                  std::span<const double> rates, double step_s, double departure);

 private:
  std::span<const Channel> channels_;
  std::vector<double> factors_;
  std::vector<double> fluxes_;  // per species: a bound on what it takes from fast channels
  std::vector<bool> limiting_;  // per species: it is the scarcest on one side of a fast channel
};

}  // namespace kindling
