// Runs on every rank, under mpirun.
#define DOCTEST_CONFIG_IMPLEMENT
#include <kindling/mpi.hpp>

#include "solver/fixtures.hpp"

namespace kindling::test {
namespace {

int rank = 0;
int ranks = 1;

// The last rank has nearly all the cells, the first a few, and the others none.
GasCells own_share() {
  GasCells all = hydrogen().cells;
  all.temperature_K[7] = NAN;
  all.pressure_Pa[8] = -1;
  GasCells own;
  const std::size_t count = rank == ranks - 1 ? all.count() : rank == 0 ? 3 : 0;
  while (own.count() < count) own.add(all, own.count());
  return own;
}

TEST_CASE("results, statuses and costs have the bits that one process gives") {
  const Options options{.reactor = Reactor::constant_volume};
  MpiSolver together(hydrogen().mechanism, options, MPI_COMM_WORLD);
  Solver alone(hydrogen().mechanism, options);
  std::array states{own_share(), own_share()};
  const std::size_t count = states[0].count();
  const Numbers heating(count, 1e8);
  std::vector<std::int32_t> mask(count, 1);
  if (count > 0) mask[1] = 0;
  std::array costs{std::vector<std::int32_t>(count), std::vector<std::int32_t>(count)};
  const auto view = [&](int which) {
    Cells cells = states[which].view();
    cells.energy_source = {heating.data()};
    cells.mask = {mask.data()};
    cells.cost = {costs[which].data()};
    return cells;
  };
  for (int call = 0; call < 3; ++call) {
    const Statistics all = together.advance(view(0), dt_s);
    alone.advance(view(1), dt_s);
    CHECK(all.ranks == ranks);
    CHECK(all.failed == 2);
    CHECK(costs[0] == costs[1]);
    CHECK(states[0].status == states[1].status);
    CHECK(states[0].species == states[1].species);
    CHECK(states[0].pressure_Pa == states[1].pressure_Pa);
    CHECK((count == 0 || same_bits(states[0].temperature_K, states[1].temperature_K)));
  }
}

TEST_CASE("ranks without cells do some of the work, with the owner's parameters") {
  bool worked = false;
  const Options options{.threads = 1, .progress = [&](std::size_t) { return worked = true; }};
  MpiSolver together(shipped("robertson.kpp"), options, MPI_COMM_WORLD);
  const std::size_t count = rank == 0 ? 64 : 0;
  Numbers y(3 * count, 1);
  const Numbers constants(count, 0.5);
  const std::array<NamedColumn, 1> parameters{{{"TEMP", {constants.data()}}}};
  Numbers rates(y.size());
  Numbers expected = rates;
  Cells cells{.count = count,
              .species = cell_major(y.data(), 3),
              .parameters = parameters,
              .mean_rates = cell_major(rates.data(), 3)};
  together.advance(cells, 1e9);
  CHECK(worked);
  cells.mean_rates.data = expected.data();
  if (count > 0) together.local().advance(cells, 1e9);
  CHECK(rates == expected);
}

TEST_CASE("one rank's fault is an error on all, and the solver still works after it") {
  MpiSolver together(hydrogen().mechanism, {}, MPI_COMM_WORLD);
  GasCells own = hydrogen().cells;
  Cells cells = own.view();
  if (rank == ranks - 1) cells.pressure = {};
  CHECK_HAS(refusal([&] { together.advance(cells, dt_s); }), "the pressure array is missing");
  together.advance(own.view(), dt_s);
  CHECK(own == advanced(hydrogen()));
  if (ranks == 1) return;

  const Mechanism other = shipped(rank == 1 ? "gri30.yaml" : "h2.yaml");
  CHECK_HAS(refusal([&] { MpiSolver(other, {}, MPI_COMM_WORLD); }),
            "rank 1 was given another mechanism");
  const Options options{.rtol = rank == 1 ? 1e-3 : 1e-6};
  CHECK_HAS(refusal([&] { MpiSolver(hydrogen().mechanism, options, MPI_COMM_WORLD); }),
            "other options");
}

TEST_CASE("the ranks agree on the narrowest instruction set") {
  MpiSolver together(hydrogen().mechanism, {.isa = rank == 0 ? Isa::baseline : Isa::best},
                     MPI_COMM_WORLD);
  GasCells own = hydrogen().cells;
  CHECK(together.advance(own.view(), dt_s).isa == Isa::baseline);
}

}  // namespace
}  // namespace kindling::test

int main(int argc, char** argv) {
  int level = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &level);
  MPI_Comm_rank(MPI_COMM_WORLD, &kindling::test::rank);
  MPI_Comm_size(MPI_COMM_WORLD, &kindling::test::ranks);
  const int result = doctest::Context(argc, argv).run();
  MPI_Finalize();
  return result;
}
