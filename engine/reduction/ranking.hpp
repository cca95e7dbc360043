// Ranks species on states that are sampled from the ignitions, the stirred reactors and the flames.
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

Ranking rank_species(Trials& trials, const Options& options, const SpeciesSet& needed);

}  // namespace kindling
