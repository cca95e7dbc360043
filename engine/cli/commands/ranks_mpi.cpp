// Under mpirun, the first rank tells the others when to join in each collective call.
#include <fmt/format.h>
#include <unistd.h>
#include <kindling/error.hpp>

#include <algorithm>
#include <cstdlib>
#include <fstream>

#include "bindings/mpi/balancer.hpp"
#include "cli/commands/ranks.hpp"
#include "cli/commands/setup.hpp"
#include "mechanism/hash.hpp"

namespace kindling::cli {
namespace {

// A rank can start MPI only once, so that is left to the program that mpirun has started. If this
// one's parent has the same rank, it is a script or a host that has its own work on each rank.
// Without /proc the two cannot be told apart, so --mpi must say which it is.
bool is_started_by_mpirun() {
  if (access("/proc/self/environ", F_OK) != 0) return false;
  std::ifstream file(fmt::format("/proc/{}/environ", getppid()));
  std::vector<std::string> inherited;
  for (std::string entry; std::getline(file, entry, '\0');) inherited.push_back(entry);
  for (const char* name : {"OMPI_COMM_WORLD_RANK", "PMI_RANK", "PMIX_RANK"}) {
    if (const char* rank = std::getenv(name))
      return std::ranges::count(inherited, fmt::format("{}={}", name, rank)) == 0;
  }
  return false;
}

std::uint64_t from_first_rank(std::uint64_t value = 0) {
  mpi::check(MPI_Bcast(&value, 1, MPI_UINT64_T, 0, MPI_COMM_WORLD));
  return value;
}

enum Order : std::uint64_t { stop, go_on };

class World {
 public:
  World() {
    int level = 0;
    mpi::check(MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &level));
    mpi::check(MPI_Comm_rank(MPI_COMM_WORLD, &rank));
    mpi::check(MPI_Comm_size(MPI_COMM_WORLD, &size));
  }
  World(const World&) = delete;
  World& operator=(const World&) = delete;
  ~World() {
    std::uint64_t order = stop;
    if (is_leading) MPI_Bcast(&order, 1, MPI_UINT64_T, 0, MPI_COMM_WORLD);
    MPI_Finalize();
  }

  bool is_leading = false;
  int rank = 0;
  int size = 1;
};

bool is_same_on_all_ranks(const Hash& hash) {
  const auto values = mpi::Communicator(MPI_COMM_WORLD).gather(hash.value());
  return std::ranges::count(values, values.front()) == std::ssize(values);
}

// Each rank makes the question from its own words, which may differ only in what they say of the
// processor.
bool all_have_one_task(const SharedCommand& command) {
  const auto whole = [](const std::filesystem::path& path) {
    return path.empty() ? "" : std::filesystem::absolute(path).string();
  };
  if (!is_same_on_all_ranks(Hash()(whole(command.cells), whole(command.out)))) return false;
  Hash words;
  for (std::size_t k = 0; k < command.words.size(); ++k) {
    const std::string& word = command.words[k];
    if (word == "--threads" || word == "--isa") ++k;
    if (!word.starts_with("--threads") && !word.starts_with("--isa")) words(word);
  }
  if (is_same_on_all_ranks(words)) return true;
  if (command.out == "-") return false;
  throw Error("the ranks are to write the same file, but were given other arguments");
}

// Tells the others what the table and the command have added to the arguments' options.
Ask ask_together(const SharedCommand& command, const Mechanism& mechanism, const Options& options) {
  Question question = command.make_question(mechanism);
  from_first_rank(go_on);
  from_first_rank(static_cast<std::uint64_t>(options.reactor));
  from_first_rank(options.multiplied_reactions.size());
  for (const std::size_t reaction : options.multiplied_reactions) from_first_rank(reaction);
  return [balancer = std::make_shared<mpi::Balancer>(mechanism, options, MPI_COMM_WORLD),
          question = std::move(question)](Cells cells, Answers& answers) {
    // The last block's costs say nothing of this one's.
    constexpr std::int32_t unknown = 1;
    cells.expected_cost = {&unknown, 0};
    from_first_rank(go_on);
    return balancer->ask(question, cells, &answers);
  };
}

// The first rank has loaded the mechanism by now, so a failure here is this machine's own.
std::pair<Mechanism, Options> prepare_to_help(const SharedCommand& command,
                                              const Console& console) {
  SolverArguments solver = command.solver;
  solver.options.reactor = static_cast<Reactor>(from_first_rank());
  CellLayout table;
  table.multiplied_reactions.resize(from_first_rank());
  for (std::size_t& reaction : table.multiplied_reactions) reaction = from_first_rank();
  try {
    Mechanism mechanism(command.mechanism.path, command.mechanism.options);
    return {mechanism, solver_options(solver, mechanism, table)};
  } catch (const std::exception& error) {
    console.err << "error: " << error.what() << std::endl;
    MPI_Abort(MPI_COMM_WORLD, unusable_input);
    throw;
  }
}

void help(const SharedCommand& command, const Console& console) {
  if (from_first_rank() == stop) return;
  const auto [mechanism, options] = prepare_to_help(command, console);
  try {
    mpi::Balancer balancer(mechanism, options, MPI_COMM_WORLD);
    const Question question = command.make_question(mechanism);
    for (Answers none; from_first_rank() == go_on;) balancer.ask(question, {}, &none);
  } catch (const Error&) {
    from_first_rank();  // the first rank has the same error, reports it and says to stop
  }
}

}  // namespace

ExitStatus run_on_ranks(const SharedCommand& command, const Console& console,
                        const std::function<ExitStatus(const Ranks&)>& lead) {
  if (!command.solver.mpi && !is_started_by_mpirun()) return lead(one_rank(command));
  World world;
  if (!all_have_one_task(command)) return lead(one_rank(command));
  world.is_leading = world.rank == 0;
  if (world.is_leading)
    return lead({static_cast<std::size_t>(world.size), std::bind_front(ask_together, command)});
  help(command, console);
  return all_is_well;
}

}  // namespace kindling::cli
