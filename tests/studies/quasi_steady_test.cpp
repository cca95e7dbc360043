// Quasi-steady species, against closed forms and what must be conserved.
#include <numeric>

#include "cli/workbench.hpp"
#include "sampling/random.hpp"
#include "solver/fixtures.hpp"

namespace kindling::test {
namespace {

const std::vector<std::string> radicals{"O", "OH", "HO2"};

TEST_CASE_FIXTURE(Workbench, "coupled and quadratic balances follow their closed forms") {
  // X is made at 2 A, and Y at 3 X = 2 A, which leaves by Y + Y: Y = sqrt(A / 4) and A = exp(-2 t).
  write("m.kpp",
        "#DEFVAR A; X; Y; B; #EQUATIONS A = X : 2; X = Y : 3; 2 Y = B : 4; #INITVALUES A = 1; X = "
        "7;");
  Columns rows = table_of("run m.kpp --qss X,Y --times 0,0.5,2 --rtol 1e-9 --atol 1e-14");
  for (std::size_t k = 0; k < 3; ++k) {
    const double A = std::exp(-2 * rows["t"][k]);
    CHECK(rows["X"][k] == within(2 * A / 3, 1e-7));
    CHECK(rows["Y"][k] == within(std::sqrt(A / 4), 1e-7));
    CHECK(rows["B"][k] + 1 == within(1 + (1 - A) / 2, 1e-7));
  }
}

TEST_CASE_FIXTURE(Workbench, "a balance is followed while the species' partner is a trace") {
  // X = A / R, and R = 1e-20 t grows from nothing.
  write("m.kpp",
        "#DEFVAR A; X; R; S; B; #EQUATIONS A = X : 1e-20; X + R = B + R : 1; S = S + R : 1e-20;"
        "#INITVALUES A = 1; S = 1; R = 1e-20;");
  Columns rows = table_of("run m.kpp --qss X --times 9,99 --atol 1e-12");
  CHECK(largest_difference(rows["X"], Numbers{0.1, 0.01}, 0) < 1e-4);
}

TEST_CASE_FIXTURE(Workbench, "a set without a balance is refused by name") {
  write("m.kpp", "#DEFVAR A; X; Y; #EQUATIONS A = X : 1; X = Y : 1; Y = X : 1; #INITVALUES A = 1;");
  CHECK(kindling("run m.kpp --qss X,Y --end 1 --out -") == 2);
  CHECK_HAS(err, "'X', 'Y' has no solution");
  CHECK(kindling("run h2.yaml --qss declared --T 1000 --P 1e5 --X H2,O2 --end 1 --out -") == 2);
  // Here only the state lacks the partner that would consume it.
  write("m.kpp", "#DEFVAR A; X; R; #EQUATIONS A = X : 1; X + R = R : 1; #INITVALUES A = 1;");
  CHECK(kindling("run m.kpp --qss X --end 1 --out -") == 3);
  CHECK_HAS(err, "no_balance");
}

TEST_CASE("their net rates are zero, and they hold no mass or energy") {
  const Mechanism& h2 = hydrogen().mechanism;
  const std::size_t width = h2.species_count();
  for (const Isa isa : available_isas()) {
    Solver solver(h2, {.rtol = 1e-8, .isa = isa, .quasi_steady = radicals});
    Numbers Y{0.028, 0, 0, 0.226, 0, 0, 0, 0, 0, 0.746};
    double T = 1200;
    double P = 1e5;
    const Cells cell{1, {&T}, {&P}, {Y.data()}};
    double first = 0;
    double last = 0;
    Solver(h2).properties(cell, {.enthalpy = {&first}});
    REQUIRE(solver.advance(cell, 6e-5).failed == 0);
    CHECK(T > 2000);

    double moles = 0;
    double steady_moles = 0;
    Numbers without = Y;
    for (const std::string& name : radicals) without[*h2.species_index(name)] = 0;
    for (std::size_t i = 0; i < width; ++i) {
      moles += without[i] / h2.molecular_weight(i);
      steady_moles += (Y[i] - without[i]) / h2.molecular_weight(i);
    }
    CHECK(std::accumulate(without.begin(), without.end(), 0.0) == within(1, 1e-13));
    CHECK(steady_moles > 1e-3 * moles);
    Solver(h2).properties({1, {&T}, {&P}, {without.data()}}, {.enthalpy = {&last}});
    CHECK(last == within(first, 1e-12));
    Numbers rates(width);
    solver.production_rates(cell, {rates.data()});
    for (const std::string& name : radicals)
      CHECK(std::abs(rates[*h2.species_index(name)]) <
            1e-7 * std::abs(rates[*h2.species_index("H2O")]));
  }
}

TEST_CASE("a host need not carry them, and a cell does not feel its neighbours") {
  const Mechanism& h2 = hydrogen().mechanism;
  const Options with{.max_sum_error = 0.2, .quasi_steady = radicals};
  const GasCells due = advanced(hydrogen(), with);
  Options without = with;
  for (std::size_t i = 0; i < h2.species_count(); ++i) {
    if (std::ranges::count(radicals, h2.species_name(i)) == 0)
      without.species.push_back(h2.species_name(i));
  }
  Solver solver(h2, without);
  GasCells own = hydrogen().cells;
  for (std::size_t cell = 0; cell < own.count(); ++cell) {
    Numbers Y;
    for (const std::string& name : without.species)
      Y.push_back(own.view().species(cell, *h2.species_index(name)));
    solver.advance({1, {&own.temperature_K[cell]}, {&own.pressure_Pa[cell]}, {Y.data()}}, dt_s);
  }
  CHECK(same_bits(own.temperature_K, due.temperature_K));
}

// So little of them is there that they change nothing.
TEST_CASE_FIXTURE(Workbench, "pure streams and their traces of each other do not fail") {
  Random random(1);
  std::string table = "T,P,dt,N2,CH4,O2,H2O\n";
  for (int k = 0; k < 40; ++k) {
    std::array<double, 4> Y{};
    for (double& trace : Y) trace = random.below(2) == 0 ? 0 : random.log_uniform(1e-28, 1e-12);
    Y[k % 3] = 1;
    const double T = random.uniform(280, 1100);
    table += fmt::format("{},1e6,{},{},{},{},{}\n", T, random.log_uniform(1e-7, 1e-3), Y[0], Y[1],
                         Y[2], Y[3]);
  }
  write("cells.csv", table);
  const std::string line = "batch gri30.yaml --cells cells.csv";
  Columns due = table_of(line);
  Columns rows = table_of(line + " --qss C,CH,CH2,CH2(S),HCO,CH2OH,CH3O,C2H3,HCCO,N,NH,NNH,CN,NCO");
  for (const char* column : {"T", "N2", "CH4", "O2"})
    CHECK(largest_difference(rows[column], due[column], 1) < 1e-6);
}

// The fits of X jump at 1000 K, which makes X = K A ten times as large. Then A decays at 1 / s
// before and at 10 / s after, and warms the gas by 1000 K in all.
TEST_CASE_FIXTURE(Workbench, "a quasi-steady value jumps at a seam of its fits") {
  write("m.yaml", R"(
phases:
- {name: gas, thermo: ideal-gas, kinetics: gas, elements: [Ar], species: all}
species:
- {name: A, composition: {Ar: 1}, thermo: {model: NASA7, temperature-ranges: [200, 3000],
   data: [[3, 0, 0, 0, 0, 0, 0]]}}
- {name: X, composition: {Ar: 1}, thermo: {model: NASA7, temperature-ranges: [200, 1000, 3000],
   data: [[3, 0, 0, 0, 0, 0, -6.907755278982137], [3, 0, 0, 0, 0, 0, -4.605170185988091]]}}
- {name: B, composition: {Ar: 1}, thermo: {model: NASA7, temperature-ranges: [200, 3000],
   data: [[3, 0, 0, 0, 0, -3000, 0]]}}
reactions:
- {equation: A <=> X, rate-constant: {A: 1.0e+9, b: 0, Ea: 0}}
- {equation: X => B, rate-constant: {A: 1000, b: 0, Ea: 0}}
)");
  Random random(2);
  std::string table = "T,P,A\n1000,1e5,1\n";
  for (int k = 0; k < 7; ++k) table += fmt::format("{},1e5,1\n", random.uniform(700, 1000));
  write("cells.csv", table);
  Columns rows = table_of("batch m.yaml --cells cells.csv --qss X --dt 0.5 --rtol 1e-8");
  for (std::size_t k = 0; k < rows["A"].size(); ++k) {
    const double at_seam = (rows["T"][k] - 1000 * rows["B"][k]) / 1000;
    const double A = at_seam * std::exp(-10 * (0.5 + std::log(at_seam)));
    CHECK(rows["A"][k] == within(A, 1e-5));
    CHECK(rows["X"][k] == within(A / 100, 1e-5));
  }
}

TEST_CASE_FIXTURE(Workbench, "a steady state and a budget follow their closed forms") {
  write("m.kpp", "#DEFVAR A; X; B; #EQUATIONS A = X : 2; X = B : 5; #INITVALUES A = 1;");
  write("cells.csv", "A,residence_time\n1,0.5\n");
  Columns rows = table_of("steady m.kpp --cells cells.csv --qss X");
  CHECK(largest_difference(Numbers{rows["A"][0], rows["X"][0], rows["B"][0]},
                           Numbers{0.5, 0.2, 0.5}, 0) < 1e-6);
  write("cells.csv", "A\n1\n");
  REQUIRE(kindling("batch m.kpp --cells cells.csv --dt 100 --qss X --out next.csv --budget -") ==
          0);
  std::istringstream row(out.substr(out.find('\n')));
  for (double progress = 0; row >> progress; row.ignore()) rows["progress"].push_back(progress);
  CHECK(largest_difference(rows["progress"], Numbers{1, 1}, 0) < 1e-5);
}

}  // namespace
}  // namespace kindling::test
