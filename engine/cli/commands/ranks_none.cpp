// For a build without MPI.
#include <kindling/error.hpp>

#include "cli/commands/ranks.hpp"

namespace kindling::cli {

ExitStatus run_on_ranks(const BatchArguments& arguments, const Console& /*console*/,
                        const std::function<ExitStatus(const MakeAdvance&)>& lead) {
  if (arguments.mpi) throw Error("--mpi: this build has no MPI");
  return lead(advance_alone);
}

}  // namespace kindling::cli
