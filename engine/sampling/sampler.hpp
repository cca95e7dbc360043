// Makes cells like those that a flame simulation hands to its chemistry step.
#pragma once

#include <kindling/mechanism.hpp>

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "mechanism/premixer.hpp"
#include "sampling/random.hpp"

namespace kindling {

// Three cells in five lie on an ignition history, one is fresh gas and one is burnt. Each is then
// blended with 0.1 to 10% of another, as transport would.
class CellSampler {
 public:
  // Integrates the histories. Throws an Error if the mixture cannot burn.
  CellSampler(const Mechanism& mechanism, const Premixer& premixer, double pressure_Pa,
              std::uint64_t seed);

  // Fills in the mass fractions and returns the temperature. The pressure is the mixture's.
  double draw(std::span<double> mass_fractions);

 private:
  struct State {
    double temperature_K = 0;
    std::vector<double> mass_fractions;
  };
  struct History {
    State unburnt;
    State burnt;
    std::vector<State> steps;  // a uniform sample
  };
  class Recorder;

  State draw_unblended();

  Random random_;
  std::vector<History> histories_;
};

}  // namespace kindling
