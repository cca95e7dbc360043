// The ranks that mpirun has started for a batch. The first reads and writes the tables, and the
// others only help to solve. Without mpirun there is just the first.
#pragma once

#include <kindling/solver.hpp>

#include <functional>
#include <memory>

#include "cli/commands/commands.hpp"

namespace kindling::cli {

using Advance = std::function<Statistics(const Cells&, double dt_s)>;
using MakeAdvance = std::function<Advance(const Mechanism&, const Options&)>;

// Runs `lead` on the first rank, with the means to make one solver for all ranks.
ExitStatus run_on_ranks(const BatchArguments& arguments, const Console& console,
                        const std::function<ExitStatus(const MakeAdvance&)>& lead);

inline Advance advance_alone(const Mechanism& mechanism, const Options& options) {
  return std::bind_front(&Solver::advance, std::make_shared<Solver>(mechanism, options));
}

}  // namespace kindling::cli
