// What a reduced mechanism says of itself.
#pragma once

#include "reduction/trials.hpp"

namespace kindling {

// At the given conditions.
std::vector<Reduction::Result> compare_results(const Trials& trials, const Trial& trial,
                                               const Units& units);

// What is held, over which range, and how closely.
std::string write_report(Trials& trials, const Options& options,
                         std::span<const Reduction::Result> results);

}  // namespace kindling
