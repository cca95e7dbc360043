// For a build without MPI.
#include "cli/commands/ranks.hpp"

namespace kindling::cli {

ExitStatus run_on_ranks(const BatchArguments& /*arguments*/, const Console& /*console*/,
                        const std::function<ExitStatus(const MakeAdvance&)>& lead) {
  return lead(advance_alone);
}

}  // namespace kindling::cli
