// Quasi-steady species, against closed forms and what must be conserved.
#include <numeric>

#include "cli/workbench.hpp"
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
