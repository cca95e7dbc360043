// Under mpirun: the gain from balancing when the first rank has all the reacting cells, the cost
// of moving a cell, and the time to plan for 10,000 ranks.
#include <fmt/format.h>
#include <kindling/mpi.hpp>

#include <algorithm>

#include "bindings/mpi/plan.hpp"
#include "sampled_cells.hpp"
#include "sampling/random.hpp"

namespace kindling::bench {
namespace {

template <class Work>
double best_seconds(Work work) {
  double best = 1e300;
  for (int trial = 0; trial < 7; ++trial) {
    MPI_Barrier(MPI_COMM_WORLD);
    const double start = MPI_Wtime();
    work();
    MPI_Barrier(MPI_COMM_WORLD);
    best = std::min(best, MPI_Wtime() - start);
  }
  return best;
}

void run(bool leads) {
  const Mechanism mechanism = shipped("gri30.yaml");
  GasCells cells = sample_cells(mechanism, "CH4", 4096);
  if (!leads) std::ranges::fill(cells.temperature_K, 250);
  MpiSolver solver(mechanism, {.threads = 1, .min_temperature_K = 280}, MPI_COMM_WORLD);
  const double alone = best_seconds([&] { solver.local().advance(GasCells(cells).view(), 1e-6); });
  const double balanced = best_seconds([&] { solver.advance(GasCells(cells).view(), 1e-6); });

  // With dt = 0 nothing is integrated, and what is left is the moving.
  const std::int32_t cost = leads ? 1000 : 0;
  Cells idle = cells.view();
  idle.expected_cost = {&cost, 0};
  const double moving = best_seconds([&] { solver.advance(idle, 0); });

  Random random(1);
  std::vector<std::uint64_t> loads(10'000);
  for (std::uint64_t& load : loads) load = static_cast<std::uint64_t>(random.log_uniform(1e4, 1e7));
  const double planning = best_seconds([&] { return mpi::plan_transfers(loads); });
  if (!leads) return;
  fmt::print(
      "balanced: {:.2f} times as fast\nmoving: {:.2f} us per cell of the first rank\n"
      "planning: {:.3f} ms\n",
      alone / balanced, 1e6 * moving / 4096, 1e3 * planning);
}

}  // namespace
}  // namespace kindling::bench

int main(int argc, char** argv) try {
  int rank = 0;
  int level = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &level);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  kindling::bench::run(rank == 0);
  MPI_Finalize();
} catch (const std::exception& error) {
  std::fprintf(stderr, "error: %s\n", error.what());
  return 1;
}
