// Makes cells like those that a flame simulation hands to its chemistry step.
#pragma once

#include <kindling/mechanism.hpp>

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "cli/commands.hpp"

namespace kindling::cli {

// SplitMix64 (Steele, Lea and Flood, 2014). The standard's distributions differ between libraries.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  std::uint64_t next();
  std::size_t below(std::size_t bound) { return next() % bound; }
  double uniform(double low, double high);
  double log_uniform(double low, double high);

 private:
  std::uint64_t state_;
};

// Three cells in five lie on an ignition history, one is fresh gas and one is burnt. Each is then
// blended with 0.1 to 10% of another, as transport would.
class CellSampler {
 public:
  // Integrates the histories. Throws an Error if the mixture cannot burn.
  CellSampler(const Mechanism& mechanism, const SamplingArguments& sampling);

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

}  // namespace kindling::cli
