// The ranks that mpirun has started for a command. The first reads and writes the files, and the
// others only help to solve. Without mpirun there is just the first.
#pragma once

#include <functional>
#include <memory>

#include "bindings/mpi/question.hpp"
#include "cli/arguments/arguments.hpp"
#include "cli/output/console.hpp"

namespace kindling::cli {

// Puts the command's question about these cells, on all ranks.
using Ask = std::function<Statistics(const Cells&, Answers&)>;

struct Ranks {
  std::size_t count = 1;
  std::function<Ask(const Mechanism&, const Options&)> make_solver;  // once at most
};

// What every rank knows of the command.
struct SharedCommand {
  const std::vector<std::string>& words;
  const MechanismArguments& mechanism;
  const SolverArguments& solver;
  const std::filesystem::path& cells;
  const std::filesystem::path& out;
  std::function<Question(const Mechanism&)> make_question;
};

// Runs `lead` on the first rank.
ExitStatus run_on_ranks(const SharedCommand& command, const Console& console,
                        const std::function<ExitStatus(const Ranks&)>& lead);

inline Ranks one_rank(const SharedCommand& command) {
  return {1, [&command](const Mechanism& mechanism, const Options& options) -> Ask {
            return [solver = std::make_shared<Solver>(mechanism, options),
                    question = command.make_question(mechanism)](const Cells& cells,
                                                                 Answers& answers) {
              return question(*solver, cells, answers);
            };
          }};
}

}  // namespace kindling::cli
