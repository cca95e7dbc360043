// For a build without MPI.
#include <kindling/error.hpp>

#include "cli/commands/ranks.hpp"

namespace kindling::cli {

ExitStatus run_on_ranks(const SharedCommand& command, const Console& /*console*/,
                        const std::function<ExitStatus(const Ranks&)>& lead) {
  if (command.solver.mpi) throw Error("--mpi: this build has no MPI");
  return lead(one_rank(command));
}

}  // namespace kindling::cli
