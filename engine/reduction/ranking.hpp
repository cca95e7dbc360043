// Ranks species on states that are sampled from the ignitions.
#pragma once

#include "reduction/supplies.hpp"
#include "reduction/trials.hpp"

namespace kindling {

struct Ranking {
  // The first two are by species, each the largest over the states.
  //
  // How strongly the targets depend on it, from 0 to 1: the directed relation graph with error
  // propagation (Pepiot-Desjardins and Pitsch, Combust. Flame 154, 2008).
  std::vector<double> importance;
  std::vector<double> mass_fraction;
  Supplies supplies;
};

Ranking rank_species(const Mechanism& mechanism, const Options& options, ConditionSet conditions,
                     const Trials& trials, const SpeciesSet& targets, double end_s);

}  // namespace kindling
