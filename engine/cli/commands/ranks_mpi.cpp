// Under mpirun, the first rank tells the others when to join in each collective call.
#include <fmt/format.h>
#include <unistd.h>
#include <kindling/error.hpp>
#include <kindling/mpi.hpp>

#include <algorithm>
#include <cstdlib>
#include <fstream>

#include "bindings/mpi/communicator.hpp"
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
};

bool all_have_one_task(const BatchArguments& arguments) {
  const auto whole = [](const std::filesystem::path& path) {
    return std::filesystem::absolute(path).string();
  };
  const auto tasks = mpi::Communicator(MPI_COMM_WORLD)
                         .gather(Hash()(whole(arguments.cells.path), whole(arguments.out)).value());
  return std::ranges::count(tasks, tasks.front()) == std::ssize(tasks);
}

Advance advance_together(const Mechanism& mechanism, const Options& options) {
  from_first_rank(go_on);
  from_first_rank(options.multiplied_reactions.size());
  for (const std::size_t reaction : options.multiplied_reactions) from_first_rank(reaction);
  const auto solver = std::make_shared<MpiSolver>(mechanism, options, MPI_COMM_WORLD);
  return [solver](Cells cells, double dt_s) {
    // The last block's costs say nothing of this one's.
    constexpr std::int32_t unknown = 1;
    cells.expected_cost = {&unknown, 0};
    from_first_rank(go_on);
    return solver->advance(cells, dt_s);
  };
}

// The first rank has loaded the mechanism by now, so a failure here is this machine's own.
std::pair<Mechanism, Options> prepare_to_help(const BatchArguments& arguments,
                                              const Console& console) {
  CellLayout table;
  table.multiplied_reactions.resize(from_first_rank());
  for (std::size_t& reaction : table.multiplied_reactions) reaction = from_first_rank();
  try {
    Mechanism mechanism(arguments.mechanism.path, arguments.mechanism.options);
    return {mechanism, solver_options(arguments.solver, mechanism, table)};
  } catch (const std::exception& error) {
    console.err << "error: " << error.what() << std::endl;
    MPI_Abort(MPI_COMM_WORLD, unusable_input);
    throw;
  }
}

void help(const BatchArguments& arguments, const Console& console) {
  if (from_first_rank() == stop) return;
  const auto [mechanism, options] = prepare_to_help(arguments, console);
  try {
    MpiSolver solver(mechanism, options, MPI_COMM_WORLD);
    while (from_first_rank() == go_on) solver.advance({}, 0);
  } catch (const Error&) {
    from_first_rank();  // the first rank has the same error, reports it and says to stop
  }
}

}  // namespace

ExitStatus run_on_ranks(const BatchArguments& arguments, const Console& console,
                        const std::function<ExitStatus(const MakeAdvance&)>& lead) {
  if (!arguments.mpi && !is_started_by_mpirun()) return lead(advance_alone);
  World world;
  if (!all_have_one_task(arguments)) return lead(advance_alone);
  world.is_leading = world.rank == 0;
  if (world.is_leading) return lead(advance_together);
  help(arguments, console);
  return all_is_well;
}

}  // namespace kindling::cli
