// The first attempt in float against one in double, and both against a tight run.
#include <numeric>

#include "driver/models.hpp"
#include "formats/read_mechanism.hpp"
#include "formats/write_mechanism.hpp"
#include "sampling/random.hpp"
#include "support/scale.hpp"

namespace kindling::test {
namespace {

const Options tight{.rtol = 1e-10, .atol = 1e-18};

// From 250 to 3,500 K and 0.01 to 100 atm, with a few large fractions and many small ones.
GasCells rough_cells(const Mechanism& mechanism, std::size_t count, Random& random) {
  GasCells cells;
  for (std::size_t k = 0; k < count; ++k) {
    Numbers y(mechanism.species_count());
    for (double& value : y) value = random.below(3) == 0 ? random.log_uniform(1e-40, 1e-3) : 0;
    for (int large = 0; large < 3; ++large)
      y[random.below(y.size())] += random.log_uniform(1e-3, 0.05);
    y[mechanism.species_index("N2").value_or(0)] += 1 - std::accumulate(y.begin(), y.end(), 0.0);
    const double T = random.log_uniform(250, 3500);
    cells.add(T, random.log_uniform(1e3, 1e7), y);
  }
  return cells;
}

struct Ending {
  GasCells cells;
  std::vector<Status> status;
  Statistics work;
};

Ending ending(const Mechanism& mechanism, const Options& options, const GasCells& cells,
              const Numbers& steps, int calls = 1) {
  Ending end{cells, std::vector<Status>(cells.count())};
  Cells view = end.cells.view();
  view.dt_s = {steps.data()};
  view.status = {end.status.data()};
  Solver solver(mechanism, options);
  for (int call = 0; call < calls; ++call) end.work = solver.advance(view, 0);
  return end;
}

// In the default tolerances, over the cells that the tight run has finished.
double worst_error(const Ending& end, const Ending& exact) {
  double worst = 0;
  for (std::size_t k = 0; k < end.status.size(); ++k) {
    if (exact.status[k] != Status::ok) continue;
    worst = std::max(worst,
                     1e6 * std::abs(end.cells.temperature_K[k] / exact.cells.temperature_K[k] - 1));
    for (std::size_t i = k * end.cells.width(); i < (k + 1) * end.cells.width(); ++i) {
      const double right = exact.cells.species[i];
      worst = std::max(worst,
                       std::abs(end.cells.species[i] - right) / (1e-6 * std::abs(right) + 1e-12));
    }
  }
  return worst;
}

// Returns how many cells have ended in float.
std::size_t check_rough_cells(const Mechanism& mechanism, Options options, std::size_t count,
                              Random& random) {
  const GasCells cells = rough_cells(mechanism, count, random);
  Numbers steps(count);
  for (double& dt : steps) dt = random.log_uniform(1e-9, 1e-4);
  const Ending exact =
      ending(mechanism, {.reactor = options.reactor, .rtol = tight.rtol, .atol = tight.atol}, cells,
             steps);
  const Ending mixed = ending(mechanism, options, cells, steps);
  options.precision = Precision::only_double;
  const Ending plain = ending(mechanism, options, cells, steps);
  CHECK(plain.work.float_cells == 0);
  CHECK(mixed.status == plain.status);
  CHECK(mixed.work.float_cells + mixed.work.double_cells + mixed.work.failed == count);
  CHECK(worst_error(mixed, exact) <= std::max(2 * worst_error(plain, exact), 10.0));
  return mixed.work.float_cells;
}

TEST_CASE("the bundled gases are as right in float, on each instruction set and with constraints") {
  Random random(1);
  for (const Isa isa : available_isas()) {
    for (const Sample* sample : {&hydrogen(), &methane()}) {
      CAPTURE(isa);
      const std::size_t count = scaled(32);
      const Options options{.reactor = static_cast<Reactor>(random.below(5)),
                            .isa = isa,
                            .conserve = random.below(2) == 0,
                            .kernels = static_cast<Kernels>(random.below(2))};
      CHECK(check_rough_cells(sample->mechanism, options, count, random) > count * 3 / 4);
    }
  }
}

TEST_CASE_FIXTURE(Models, "so are random mechanisms with every law") {
  Random random(2);
  std::size_t in_float = 0;
  for (std::size_t trial = 0; trial < scaled(12); ++trial) {
    const char* const source =
        trial % 2 == 0 ? "kinetics/laws.yaml" : "formats/samples/every_form.yaml";
    MechanismData data = read_mechanism(std::string(KINDLING_SOURCE_DIR "/tests/") + source).data;
    const auto is_fraction = [](const Term& term) { return term.value != std::floor(term.value); };
    std::erase_if(data.reactions, [&](const Reaction& r) {
      return !r.forward_orders.empty() || std::ranges::any_of(r.reactants, is_fraction) ||
             std::ranges::any_of(r.products, is_fraction) || (!r.duplicate && random.below(3) == 0);
    });
    CAPTURE(trial);
    in_float += check_rough_cells(Mechanism(write("random.yaml", to_yaml(data))),
                                  {.reactor = Reactor::isothermal}, 32, random);
  }
  CHECK(in_float > scaled(12) * 16);
}

// The reaction's heat is zero, so no unit keeps its coefficient in range.
TEST_CASE_FIXTURE(Models, "the guard finds where a rate leaves the range of float") {
  const Mechanism mechanism(write("steep.yaml", R"(
phases: [{name: gas, thermo: ideal-gas, kinetics: gas}]
species:
- {name: A, composition: {N: 2}, thermo: {model: constant-cp, cp0: 3e4}}
- {name: B, composition: {N: 2}, thermo: {model: constant-cp, cp0: 3e4}}
reactions:
- equation: A (+M) => B (+M)
  type: falloff
  low-P-rate-constant: {A: 1e6, b: 0, Ea: 0}
  high-P-rate-constant: {A: 1e60, b: 0, Ea: 4e8}
  Troe: {A: 0.5, T3: 100, T1: 2000}
)"));
  Solver solver(mechanism, {.reactor = Reactor::isothermal});
  for (double T : {600.0, 800.0, 2000.0}) {
    double P = 1e5;
    Numbers y{1, 0};
    double rate = 0;
    double no_reverse = 0;
    solver.reaction_rates(
        {.count = 1, .temperature_K = {&T}, .pressure = {&P}, .species = {y.data()}}, {&rate},
        {&no_reverse});
    const double k = rate * 8314.462618 * T / P;
    const Statistics done = solver.advance(
        {.count = 1, .temperature_K = {&T}, .pressure = {&P}, .species = {y.data()}}, 1 / k);
    CHECK(y[0] == within(std::exp(-1), 3e-5));
    CHECK(done.float_cells == (T < 900 ? 1 : 0));
  }
}

TEST_CASE_FIXTURE(Models, "a seed below the range of float grows over many calls") {
  Solver solver(kpp("ABC", "A + B = C : 1;\nC = 2 B : 1;"), {.atol = 1e-12});
  Numbers y{1, 1e-45, 0};
  int calls = 0;
  for (; y[0] > 0.5 && calls < 4000; ++calls)
    solver.advance({.count = 1, .species = {y.data()}}, 0.1);
  // B + C grows at the rate sqrt(2) - 1.
  CHECK(0.1 * calls == within(std::log(1e45) / (std::numbers::sqrt2 - 1), 0.03));
}

TEST_CASE_FIXTURE(Models, "a KPP coefficient below the range of float still counts") {
  for (const char* k : {"2e-39", "2e-39 * TEMP / 300", "2e-59 * TEMP / 300"}) {
    Solver solver(kpp("ABMN", fmt::format("A + M + N = B + M + N : {};", k)));
    double T = 300;
    Numbers y{1e10, 0, 1e19, 5e19};
    const bool is_extreme = k[3] == '5';
    const Statistics done = solver.advance(
        {.count = 1, .temperature_K = {&T}, .species = {y.data()}}, is_extreme ? 1e19 : 0.1);
    CHECK(y[0] == within(1e10 * std::exp(-0.1), 1e-5));
    CHECK(done.float_cells == (is_extreme ? 0 : 1));
  }
}

TEST_CASE("many short calls end as near as in double, and keep inert species to the bit") {
  const GasCells& cells = hydrogen().cells;
  const Mechanism& mechanism = hydrogen().mechanism;
  const Numbers steps(cells.count(), 1e-8);
  constexpr int calls = 300;
  const Ending exact = ending(mechanism, tight, cells, Numbers(cells.count(), calls * 1e-8));
  const Ending mixed = ending(mechanism, {}, cells, steps, calls);
  const Ending plain =
      ending(mechanism, {.precision = Precision::only_double}, cells, steps, calls);
  CHECK(mixed.work.float_cells == cells.count());
  CHECK(worst_error(mixed, exact) < std::max(2 * worst_error(plain, exact), 10.0));
  for (std::size_t i = *mechanism.species_index("N2"); i < cells.species.size(); i += cells.width())
    CHECK(mixed.cells.species[i] == cells.species[i]);
}

TEST_CASE("cold air needs no Jacobian, and a hot fresh mixture is not taken for inert") {
  Solver solver(hydrogen().mechanism);
  double P = 1e5;
  double T = 300;
  Numbers y{0, 0, 0, 0.23, 0, 0, 0, 0, 0, 0.77};
  const Cells cell{.count = 1, .temperature_K = {&T}, .pressure = {&P}, .species = {y.data()}};
  CHECK(solver.advance(cell, 1e-6).jacobians == 0);
  CHECK(y[3] == 0.23);
  T = 800;
  P = 1e3;
  y[0] = 0.02, y[9] = 0.75;
  CHECK(solver.advance(cell, 10).failed == 0);
  CHECK(T > 2000);
}

}  // namespace
}  // namespace kindling::test
