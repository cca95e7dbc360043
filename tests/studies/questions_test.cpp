// Delays, steady states and budgets.
#include "cli/workbench.hpp"
#include "mechanism/stoichiometry.hpp"
#include "sampling/random.hpp"
#include "solver/fixtures.hpp"
#include "workspace/mechanism_access.hpp"

namespace kindling::test {
namespace {

// Cantera 3.2 at rtol 1e-12, with events from splines through its steps.
TEST_CASE_FIXTURE(Workbench, "each criterion in a dilute mixture") {
  write("tube.csv",
        "T,P,fuel,oxidizer,phi,X_H2,X_O2,X_AR\n1100,2e5,H2,\"O2:1,AR:97\",1,,,\n1100,2e5,,,,0.02,0."
        "01,0.97\n");
  const std::pair<std::string, double> delays[] = {
      {"auto", 0.00072683},  {"max-slope:P", 0.00073107},  {"max-slope:T", 0.0007314},
      {"peak:OH", 0.000816}, {"half-peak:OH", 0.00069609}, {"intercept:OH", 0.00063932}};
  for (const auto& one : delays) {
    CAPTURE(one.first);
    const auto& [criterion, delay_s] = one;
    auto rows = table_of(
        "ignition h2.yaml --cells tube.csv --reactor constant-volume --end 50ms --criterion " +
        criterion);
    CHECK(rows["delay"][0] == within(delay_s, 2e-3));
    CHECK(rows["delay"][1] == within(rows["delay"][0], 1e-4));
  }
  CHECK(kindling("ignition h2.yaml --cells tube.csv --criterion peak:H2O --out -") == 0);
  CHECK_HAS(out, "inf,ok");
}

TEST_CASE_FIXTURE(Workbench,
                  "a mixture that burns in the stroke has a negative delay by every criterion") {
  Random random(1);
  std::string cells = "T,P,X_H2,X_O2,X_N2,dt\n";
  std::string piston = "t,cell,volume\n";
  constexpr int count = 4;
  for (int cell = 1; cell <= count; ++cell) {
    const double stroke_s = random.log_uniform(0.05, 1);
    cells += fmt::format("{},1e5,0.2,0.1,0.7,{}\n", random.uniform(500, 600), 1.2 * stroke_s);
    piston += fmt::format("0,{0},1\n{1},{0},0.3\n{2},{0},0.08\n{3},{0},0.09\n", cell,
                          random.uniform(0.3, 0.6) * stroke_s, stroke_s, 2 * stroke_s);
  }
  write("cells.csv", cells);
  write("piston.csv", piston);
  const auto delays_by = [&](const std::string& criterion) {
    return table_of(
        "ignition h2.yaml --cells cells.csv --forcing piston.csv --reactor constant-volume "
        "--criterion " +
        criterion)["delay"];
  };
  const Numbers usual = delays_by("auto");
  REQUIRE(std::ranges::max(usual) < 0);
  // The ignition is so sharp that all criteria agree.
  for (const std::string criterion : {"rise", "max-slope:P", "intercept:P", "half-peak:T", "peak:H",
                                      "intercept:OH", "intercept:H2"}) {
    CAPTURE(criterion);
    CHECK(largest_difference(delays_by(criterion), usual, 0) < 2e-3);
  }
}

TEST_CASE_FIXTURE(Workbench, "a piston that outruns a dilute ignition is not taken for it") {
  write("piston.csv", "t,volume\n0,1\n1e-5,0.2\n");
  write("cells.csv", "T,P,X_H2,X_O2,X_N2\n650,1e4,0.01,0.005,0.985\n");
  const std::string line =
      "ignition h2.yaml --cells cells.csv --forcing piston.csv --reactor constant-volume --end 0.1 "
      "--criterion ";
  CHECK(table_of(line + "max-slope:P")["delay"][0] ==
        within(table_of(line + "auto")["delay"][0], 0.1));
}

// Cantera 3.2 at rtol 1e-12, with events from splines through its steps.
TEST_CASE_FIXTURE(Workbench, "a species that falls, and one that levels off") {
  write("tube.csv", "T,P,X_H2,X_O2,X_AR\n1100,2e5,0.02,0.01,0.97\n");
  const std::string line =
      "ignition h2.yaml --cells tube.csv --reactor constant-volume --criterion ";
  CHECK(table_of(line + "intercept:H2 --end 50ms")["delay"][0] == within(0.00064595, 2e-3));
  CHECK(table_of(line + "max-slope:H2 --end 50ms")["delay"][0] == within(0.00071319, 2e-3));
  CHECK(table_of(line + "half-peak:H2O --end 50ms")["delay"][0] == within(0.00073376, 2e-3));
  // By then the mixture has ignited, but its water has a long way to go.
  CHECK(kindling(line + "half-peak:H2O --end 0.8ms --out -") == 0);
  CHECK_HAS(out, "inf,ok");
}

// A => B => C without heat, where B peaks at ln(k1 / k2) / (k1 - k2).
TEST_CASE_FIXTURE(Workbench, "a peak marks a pyrolysis, in which nothing ignites") {
  std::string text =
      "phases:\n- {name: gas, thermo: ideal-gas, kinetics: gas, species: all}\nspecies:\n";
  for (const char* name : {"A", "B", "C"})
    text += fmt::format(
        "- {{name: {}, composition: {{Ar: 1}}, thermo: {{model: constant-cp, cp0: 2.1e+4}}}}\n",
        name);
  write("chain.yaml", text + R"(reactions:
- {equation: A => B, rate-constant: {A: 300, b: 0, Ea: 0}}
- {equation: B => C, rate-constant: {A: 100, b: 0, Ea: 0}}
)");
  write("cells.csv", "T,P,X_A\n1000,1e5,1\n");
  const std::string line = "ignition chain.yaml --cells cells.csv --end 1 --criterion ";
  CHECK(table_of(line + "peak:B")["delay"][0] == within(std::log(3) / 200, 1e-4));
  for (const char* criterion : {"auto", "peak:C", "half-peak:C"}) {
    CHECK(kindling(line + criterion + " --out -") == 0);
    CHECK_HAS(out, "inf,ok");
  }
}

// A + 2 B = 3 B, whose steady states have tau k b^2 (1 - b) = b - b0.
TEST_CASE_FIXTURE(Workbench, "a stirred cell settles on the branch that its inflow leads to") {
  write("m.kpp", "#DEFVAR A; B; #EQUATIONS A + 2 B = 3 B : 1;");
  write("cells.csv", "A,B,residence_time\n0.98,0.02,8\n0.98,0.02,20\n");
  auto rows = table_of("steady m.kpp --cells cells.csv --rtol 1e-9");
  for (std::size_t k = 0; k < 2; ++k) {
    const double b = rows["B"][k];
    CHECK(rows["residence_time"][k] * b * b * (1 - b) == within(b - 0.02, 1e-8));
    CHECK((b > 0.5) == (k == 1));
  }
}

// The Brusselator's steady state is unstable where b > 2 + 2 / tau, roughly.
TEST_CASE_FIXTURE(Workbench, "a cell that oscillates says so") {
  write("m.kpp",
        "#DEFVAR X; Y; #DEFFIX F; #INITVALUES F = 1; #EQUATIONS F = X : 1; 2 X + Y = 3 X : 1; X = "
        "Y : b; X = PROD : 1;");
  write("cells.csv", "X,Y,b,residence_time\n1,1,1.5,50\n1,1,3,50\n0.92,2.4,2.3,50\n");
  CHECK(kindling("steady m.kpp --cells cells.csv --out -") == 3);
  CHECK_HAS(err, "oscillating (the cell never settles): lines 3, 4");
}

// Cantera 3.2, by bisection on long transients from equilibrium.
TEST_CASE_FIXTURE(Workbench, "the burning branch ends at its turning point") {
  write("inflow.csv", "T,P,fuel,phi\n300,101325,H2,0.5\n1500,101325,H2,0.01\n");
  const std::string line = "steady h2.yaml --cells inflow.csv ";
  const double limit_s = table_of(line + "--extinction")["residence_time"][0];
  CHECK(limit_s == within(4.3495e-05, 2e-3));
  CHECK_HAS(read("out.csv"), "nan");
  const auto burning_K = [&](double time_s) {
    return table_of(line + "--ignited --set residence_time=" + std::to_string(time_s * 1e6) +
                    "e-6")["T"][0];
  };
  CHECK(burning_K(1.001 * limit_s) > 1000);
  CHECK(burning_K(0.999 * limit_s) == within(300, 1e-9));
}

TEST_CASE("the budgets' sums are each species' change, in every reactor") {
  const Mechanism& mechanism = methane().mechanism;
  const MechanismData& data = MechanismAccess::data(mechanism);
  for (const Reactor reactor :
       {Reactor::constant_pressure, Reactor::constant_volume, Reactor::isothermal_isobaric}) {
    GasCells before = methane().cells;
    GasCells after = before;
    Cells cells = after.view();
    Numbers budget(cells.count * data.reactions.size());
    cells.budget = cell_major(budget.data(), data.reactions.size());
    REQUIRE(Solver(mechanism, {.reactor = reactor}).advance(cells, 1e-3).failed == 0);
    for (std::size_t cell = 0; cell < cells.count; ++cell) {
      Numbers fractions(data.species.size());
      double moles = 0;
      for (std::size_t i = 0; i < fractions.size(); ++i)
        moles += (fractions[i] = before.view().species(cell, i)) / mechanism.molecular_weight(i);
      const double volume = 8314.46261815324 * before.view().temperature_K[cell] * moles /
                            before.view().pressure[cell];
      for (std::size_t r = 0; r < data.reactions.size(); ++r) {
        for (const auto& [i, yield] : net_change(data.reactions[r], data))
          fractions[i] += yield * cells.budget(cell, r) * volume * mechanism.molecular_weight(i);
      }
      const std::span<const double> reached(&cells.species(cell, 0), fractions.size());
      CHECK(largest_difference(fractions, reached, 1e-4) < 1e-6);
    }
  }
}

TEST_CASE_FIXTURE(Workbench, "two reactions that undo each other have a budget each") {
  write("m.kpp", "#DEFVAR A; B; #INITVALUES A = 1; #EQUATIONS A = B : 2e6; B = A : 1e6;");
  REQUIRE(kindling("run m.kpp --times 1e-6,1 --out end.csv --budget budget.csv --of B") == 0);
  CHECK_HAS(out, "100.0%  6.667e+05  1: A => B");
  CsvReader csv("budget.csv", [](std::string_view name) { return name == "t"; });
  for (const double t : {1e-6, 1.0}) {
    REQUIRE(csv.next_row());
    const double reached = (1 - std::exp(-3e6 * t)) * 2 / 3;
    CHECK(csv.number(1) == within(2e6 * t / 3 + 2 * reached / 3, 1e-5));
    CHECK(csv.number(1) - csv.number(2) == within(reached, 1e-5));
  }
}

TEST_CASE_FIXTURE(Workbench, "a failed cell is replayed with its series") {
  const Mechanism mechanism("gas.yaml");
  Numbers T{300, 300};
  Numbers P{1e5, 1e5};
  Numbers Y{0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0};
  const Numbers times{0, 1};
  const Numbers volumes{1, 1e-30};
  const Series series{"volume", times, volumes, 1};
  std::array<Status, 2> statuses{};
  const Cells cells{.count = 2,
                    .temperature_K = {T.data()},
                    .pressure = {P.data()},
                    .species = cell_major(Y.data(), 6),
                    .status = {statuses.data()},
                    .forcing = {&series, 1}};
  Solver solver(mechanism, {.reactor = Reactor::constant_volume});
  REQUIRE(solver.advance(cells, 1).failed == 1);
  solver.write_failed_cells(cells, 1, "failed.csv");
  std::string command = read("failed.csv");
  command = command.substr(11, command.find('\n') - 11);
  std::erase(command, '\'');
  CHECK(kindling(command) == 3);
  CHECK_HAS(err, status_name(statuses[1]));
}

}  // namespace
}  // namespace kindling::test
