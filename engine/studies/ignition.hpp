// Ignition delays over a grid of initial states, as one batch.
#pragma once

#include <kindling/mechanism.hpp>
#include <kindling/options.hpp>
#include <kindling/status.hpp>

#include <vector>

#include "mechanism/premixer.hpp"

namespace kindling {

struct IgnitionGrid {
  std::vector<double> temperatures_K;
  std::vector<double> pressures_Pa;
  std::vector<double> equivalence_ratios;
  double rise_K = 400;  // the delay ends when the temperature has risen so far
  double end_s = 10;

  [[nodiscard]] std::size_t size() const {
    return temperatures_K.size() * pressures_Pa.size() * equivalence_ratios.size();
  }
};

// The temperature varies fastest, then the pressure.
struct IgnitionDelays {
  std::vector<double> delays_s;  // infinite where nothing ignites in time, NaN where a cell fails
  std::vector<Status> statuses;
  Statistics statistics;
};

// Throws an Error for a grid or options that cannot be used.
IgnitionDelays find_ignition_delays(const Mechanism& mechanism, const Options& options,
                                    const Premixer& premixer, const IgnitionGrid& grid);

}  // namespace kindling
