// A host's arrays are advanced or refused, and no failure goes unseen.
#include <kindling/kindling.h>

#include <fstream>

#include "cli/workbench.hpp"
#include "linalg/lu_pattern.hpp"
#include "solver/fixtures.hpp"

namespace kindling::test {
namespace {

TEST_CASE("a table whose stride was forgotten is refused") {
  GasCells gas = hydrogen().cells;
  const Numbers sources(gas.species.size());
  Cells cells = gas.view();
  cells.species_source = {sources.data()};
  Solver solver(hydrogen().mechanism);
  CHECK_THROWS_WITH(solver.advance(cells, 0), "the species_source array needs its cell_stride");
  cells.species_source.cell_stride = 0;
  CHECK(solver.advance(cells, 0).failed == 0);
}

TEST_CASE("a shared pressure is refused where the next step would need the new one") {
  GasCells gas = hydrogen().cells;
  Cells cells = gas.view();
  cells.pressure.stride = 0;
  CHECK_THROWS_WITH(
      Solver(hydrogen().mechanism, {.reactor = Reactor::constant_volume}).advance(cells, 0),
      doctest::Contains("cannot share"));
}

TEST_CASE_FIXTURE(Workbench, "a KPP model takes the cells' temperature for its TEMP") {
  const Mechanism mechanism(write(
      "m.kpp", "#DEFVAR A; #EQUATIONS A = PROD : TEMP;\n#INLINE F90_INIT\nTEMP = 1\n#ENDINLINE"));
  double A = 1;
  double T = 250;
  double rate = 0;
  Solver(mechanism).production_rates({.count = 1, .temperature_K = {&T}, .species = {&A}}, {&rate});
  CHECK(rate == -250);
  CHECK_THROWS(Solver(mechanism).advance({.count = 1, .pressure = {&T}, .species = {&A}}, 1));
}

TEST_CASE("C reports failed cells to a host that has given no status array") {
  kindling_error error;
  kindling_mechanism* mechanism = nullptr;
  kindling_solver* solver = nullptr;
  REQUIRE(kindling_mechanism_load(&mechanism, KINDLING_SOURCE_DIR "/mechanisms/robertson.kpp",
                                  nullptr, &error) == 0);
  REQUIRE(kindling_solver_create(&solver, mechanism, nullptr, &error) == 0);
  Numbers y{1, 0, 0, NAN, 0, 0};
  kindling_cells cells;
  kindling_cells_init(&cells, sizeof cells);
  cells.count = 2;
  cells.species = {y.data(), 3, 1};
  CHECK(kindling_advance(solver, &cells, 1, nullptr, &error) == KINDLING_CELLS_FAILED);
  CHECK_HAS(std::string(error.message), "1 of 2 cells failed");
  CHECK(y[0] < 1);
  std::array<std::int32_t, 2> status{};
  cells.status.data = status.data();
  CHECK(kindling_advance(solver, &cells, 1, nullptr, &error) == KINDLING_SUCCESS);
  kindling_solver_free(solver);
  kindling_mechanism_free(mechanism);
}

TEST_CASE_FIXTURE(Workbench, "the replay of a failed cell is the host's own problem") {
  const Mechanism mechanism("h2.yaml");
  Options options{.max_steps = 5,
                  .max_undershoot = 0.2,
                  .max_sum_error = 0.3,
                  .species_atol = Numbers(10, 1e-7),
                  .min_temperature_K = 400};
  for (std::size_t i = 0; i < 10; ++i)
    options.molecular_weights.push_back(1.1 * mechanism.molecular_weight(i));
  GasCells gas;
  gas.add(1200, 1e5, Numbers{0.03, -0.1, 0, 0.22, 0, 0, 0, 0, 0, 0.7});
  const double stop_K = 1500;
  Cells cells = gas.view();
  cells.stop_temperature_K = {&stop_K};
  Solver solver(mechanism, options);
  REQUIRE(solver.advance(cells, 1e-3).failed == 1);
  solver.write_failed_cells(cells, 1e-3, "failed.csv");
  CHECK_THROWS(solver.write_failed_cells(cells, 1e-3, "h2.yaml"));

  std::string line;
  std::getline(std::ifstream("failed.csv").ignore(std::ssize("# kindling")), line);
  std::erase(line, '\'');
  CHECK(kindling(line) == 3);
  CHECK_HAS(err, "too_many_steps");
  options.max_steps = 1000;
  REQUIRE(Solver(mechanism, options).advance(cells, 1e-3).failed == 0);
  Columns replayed = table_of(line + " --max-steps 1000");
  CHECK(replayed["T"][0] == within(gas.temperature_K[0], 1e-12));
  CHECK(replayed["OH"][0] == within(gas.species[4], 1e-9));
}

TEST_CASE("a host that carries enthalpy gets the result at constant pressure by default") {
  const Mechanism& mechanism = hydrogen().mechanism;
  Numbers y{0.02852, 0, 0, 0.22635, 0, 0, 0, 0, 0, 0.74513};
  double T = 0;
  double P = 101325;
  double h = 1.0243e6;  // Cantera 3.2's for 1000 K, as is the end
  Solver(mechanism).advance(
      {.count = 1, .temperature_K = {&T}, .pressure = {&P}, .species = {y.data()}, .energy = {&h}},
      1e-2);
  CHECK(T == within(2692.8, 1e-3));
}

TEST_CASE("an LU that would fill past its limit is refused") {
  Sparsity grid{.size = 900};
  for (Index k = 0; k < grid.size; ++k) {
    for (const Index step : {0U, 1U, 30U, 870U, 899U})
      grid.entries.push_back({k, (k + step) % 900});
  }
  CHECK(analyse(grid).stored_entries() > 20'000);
  CHECK_THROWS_WITH(analyse(grid, 20'000), doctest::Contains("limit of 20000 entries"));
}

}  // namespace
}  // namespace kindling::test
