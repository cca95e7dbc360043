// Results against published values, Cantera and the conservation laws.
#include "cli/commands/setup.hpp"
#include "formats/write_mechanism.hpp"
#include "generator.hpp"
#include "mechanism/invariants/invariants.hpp"
#include "solver/fixtures.hpp"
#include "studies/ignition/grid.hpp"
#include "support/scratch_folder.hpp"
#include "test_set.hpp"
#include "workspace/mechanism_access.hpp"

namespace kindling::test {
namespace {

Statistics trace_robertson(
    const Options& options, Numbers& y, double end_s,
    const Observer& observer = [](const Snapshot&) { return true; }) {
  y = {1, 0, 0};
  return Solver(shipped("robertson.kpp"), options)
      .trace({.count = 1, .species = {y.data()}}, {.end_s = end_s}, observer);
}

TEST_CASE("Robertson's problem, in few steps and to many digits") {
  Numbers y;
  CHECK(trace_robertson({.atol = 1e-6}, y, 1000).steps <= 200);
  CHECK(y[0] == within(0.3368745, 1e-4));
  trace_robertson({.rtol = 1e-8, .atol = 1e-20}, y, 1e11);
  CHECK(bench::test_set().front().digits(y) > 5);
}

TEST_CASE("Robertson's problem with its constraint reaches the asymptote") {
  for (const auto& replaced : {std::vector<std::string>{"C"}, std::vector<std::string>{}}) {
    Numbers y;
    const Options options{.atol = 1e-22, .conserve = true, .replaced_species = replaced};
    const Statistics statistics = trace_robertson(options, y, 1e15, [](const Snapshot& now) {
      CHECK(std::abs(now.species[0] + now.species[1] + now.species[2] - 1) <= 1e-15);
      return true;
    });
    CHECK(statistics.algebraic_rows == 1);
    CHECK(y[0] == within(2083.33 / 1e15, 1e-3));
    CHECK(y[1] == within(4e-6 * 2083.33 / 1e15, 1e-3));
  }
}

TEST_CASE("POLLU reaches its published end state") {
  const bench::Problem pollu = bench::test_set().at(2);
  Numbers y = pollu.start;
  Solver(shipped("pollu.kpp"), {.rtol = 1e-9, .atol = 1e-24})
      .advance({.count = 1, .species = {y.data()}}, 60);
  CHECK(pollu.digits(y) > 7);
}

// Cantera 3.2 at rtol 1e-11, on its own h2o2.yaml and gri30.yaml: the time to rise by 400 K.
TEST_CASE("ignition delays agree with Cantera's") {
  struct Point {
    const char* file;
    const char* fuel;
    double temperature_K, pressure_atm, equivalence_ratio;
    Reactor reactor;
    double delay_s;
  };
  using enum Reactor;
  const std::vector<Point> points{
      {"h2.yaml", "H2", 1000, 1, 1, constant_pressure, 3.1121682e-04},
      {"h2.yaml", "H2", 1200, 10, 0.5, constant_pressure, 7.2561933e-05},
      {"h2.yaml", "H2", 1100, 2, 2, constant_volume, 7.0084891e-05},
      {"gri30.yaml", "CH4", 1400, 1, 1, constant_pressure, 3.4261970e-03},
      {"gri30.yaml", "CH4", 1100, 20, 0.5, constant_pressure, 6.8070778e-03},
      {"gri30.yaml", "CH4", 1700, 5, 2, constant_volume, 6.4133358e-05}};
  for (const Point& p : points) {
    const Mechanism mechanism = shipped(p.file);
    const IgnitionGrid grid{
        {p.temperature_K}, {p.pressure_atm * atmosphere_Pa}, {p.equivalence_ratio}};
    for (const Isa isa : available_isas()) {
      const GridCells point(grid, cli::make_premixer({p.fuel}, mechanism));
      CHECK(delay_of(mechanism, {.reactor = p.reactor, .isa = isa}, point) ==
            within(p.delay_s, 1e-3));
    }
  }
}

// The largest change of a conserved total, as a share of the sum of its terms.
double largest_drift(const Sample& sample, GasCells after) {
  const MechanismData& data = MechanismAccess::data(sample.mechanism);
  GasCells before = sample.cells;
  double largest = 0;
  for (const Invariant& invariant : find_invariants(data)) {
    for (std::size_t cell = 0; cell < before.count(); ++cell) {
      long double change = 0;
      double magnitude = 1e-300;
      for (const auto& [i, weight] : invariant.terms) {
        const double atoms = weight / data.species[i].weight_kg_kmol;
        change += atoms * (static_cast<long double>(after.row(cell)[i]) - before.row(cell)[i]);
        magnitude += std::abs(atoms * before.row(cell)[i]);
      }
      largest = std::max(largest, std::abs(static_cast<double>(change)) / magnitude);
    }
  }
  return largest;
}

TEST_CASE("elements are conserved, and to rounding with constraints, in every reactor") {
  for (const Reactor reactor : {Reactor::constant_pressure, Reactor::constant_volume,
                                Reactor::isothermal, Reactor::constant_enthalpy}) {
    const GasCells plain = advanced(methane(), {.reactor = reactor, .rtol = 1e-8});
    const GasCells bound =
        advanced(methane(), {.reactor = reactor, .rtol = 1e-8, .conserve = true});
    CHECK(largest_drift(methane(), plain) < 1e-12);
    CHECK(largest_drift(methane(), bound) < 1e-14);
    CHECK(largest_difference(bound.species, plain.species, 1e-5) < 1e-5);
  }
}

TEST_CASE("an element that a cell lacks stays exactly zero") {
  const Mechanism& mechanism = methane().mechanism;
  Sample sample{mechanism};
  sample.cells.add(1300, 1e5, cli::make_premixer({"H2"}, mechanism).mass_fractions(0.5));
  GasCells burnt = advanced(sample, {.conserve = true}, 0.1);
  CHECK(burnt.temperature_K[0] > 2000);
  for (const char* name : {"CO", "CO2", "CH4", "HCN", "AR"}) {
    CHECK(burnt.species[*mechanism.species_index(name)] == 0);
  }
}

TEST_CASE("a species that no constraint can determine is refused") {
  const Options options{.conserve = true, .replaced_species = {"A", "C"}};
  CHECK_HAS(refusal([&] { Solver(shipped("robertson.kpp"), options); }), "used up by A");
}

TEST_CASE_FIXTURE(ScratchFolder, "a generated mechanism is balanced, and both LUs agree on it") {
  const MechanismData data =
      bench::generate_mechanism(MechanismAccess::data(hydrogen().mechanism), 151, 5);
  const Sample sample{Mechanism(write("made.yaml", to_yaml(data))),
                      bench::generate_cells(data, 3, 5)};
  const GasCells lanes = advanced(sample);
  CHECK(largest_drift(sample, lanes) < 1e-12);
  CHECK(largest_difference(lanes.species, sample.cells.species, 1e-6) > 0.1);
  const GasCells klu = advanced(sample, {.linear_solver = LinearSolver::klu});
  CHECK(largest_difference(lanes.species, klu.species, 1e-6) < 1e-4);
}

}  // namespace
}  // namespace kindling::test
