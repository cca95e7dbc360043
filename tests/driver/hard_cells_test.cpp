// Cells that a plain BDF gets wrong without a word, against closed forms and published values.
#include "cli/commands/setup.hpp"
#include "driver/models.hpp"
#include "studies/ignition/grid.hpp"

namespace kindling::test {
namespace {

double logistic(double seed, double t) { return 1 / (1 + (1 / seed - 1) * std::exp(-t)); }

TEST_CASE_FIXTURE(Models, "a seed far below atol grows, also beside a busier reaction") {
  const Mechanism mechanism = kpp("ABCD", "A + B = 2 B : 1.0;\nC = D : 0.3;");
  for (const double rtol : {1e-2, 1e-6}) {
    for (const double seed : {1e-15, 1e-25, 1e-60}) {
      for (const double busy : {0.0, 1.0}) {
        CAPTURE(rtol);
        CAPTURE(seed);
        CAPTURE(busy);
        const double t = -std::log(seed) - 1;
        const Outcome end = advance_one(mechanism, {1, seed, busy, 0}, t, {.rtol = rtol});
        CHECK(end.y[1] == within(logistic(seed, t), 0.05));
        CHECK(advance_one(mechanism, {1, seed, busy, 0}, 1e4 * t, {.rtol = rtol}).y[1] ==
              within(1, 1e-6));
      }
    }
  }
}

TEST_CASE_FIXTURE(Models, "two seeds grow, though their eigenvalues' signs cancel in the LU") {
  const Mechanism mechanism = kpp("ABCD", "A + B = 2 B : 1.0;\nC + D = 2 D : 1.0;");
  const Outcome end = advance_one(mechanism, {1, 1e-50, 1, 1e-49}, 114);
  CHECK(end.y[1] == within(logistic(1e-50, 114), 0.02));
  CHECK(end.y[3] == within(logistic(1e-49, 114), 0.02));
}

TEST_CASE_FIXTURE(Models, "a stable state that holds an autocatalysis in check takes long steps") {
  // The Brusselator, which settles at B = 1 and C = 1.5.
  const Mechanism mechanism =
      kpp("ABC", "A = A + B : 1.0;\n2 B + C = 3 B : 1.0;\nB = C : 1.5;\nB = PROD : 1.0;");
  const Outcome end = advance_one(mechanism, {1, 2, 1}, 1e8);
  CHECK(end.y[2] == within(1.5, 1e-6));
  CHECK(end.statistics.steps < 2000);
}

TEST_CASE_FIXTURE(Models, "a loop of two species grows at its eigenvalue") {
  // B' = -30 B + 1.6 C and C' = 30 B - 0.8 C, while A is plenty.
  const Mechanism mechanism = kpp("ABCDE", "A + B = C : 30;\nC = 2 B : 0.8;\nD = E : 0.05;");
  const double root = std::sqrt(15.4 * 15.4 + 24);
  const double C = 1e-30 * 30 / (2 * root) * std::exp((root - 15.4) * 70);
  CHECK(advance_one(mechanism, {1, 1e-30, 0, 1, 0}, 70).y[2] == within(C, 0.05));
}

TEST_CASE_FIXTURE(Models, "what has all but died out grows back from what was left") {
  // (ln B)' = 9 A - 3 with A = 1 - exp(-t / 100), so B falls to 2e-34 before it turns.
  const Mechanism mechanism = kpp("ABCD", "D = A : 0.01;\nA + B = 2 B : 9.0;\nB = C : 3.0;");
  const double B = 1e-9 * std::exp(6 * 90 + 900 * std::expm1(-0.9));
  CHECK(advance_one(mechanism, {0, 1e-9, 0, 1}, 90).y[1] == within(B, 0.05));
}

TEST_CASE_FIXTURE(Models, "what could grow, but has no seed, does not hold the step back") {
  const Outcome end = advance_one(kpp("ABCD", "A + B = 2 B : 1e6;\nC = D : 1.0;"), {1, 0, 1, 0}, 2);
  CHECK(end.y[1] == 0);
  CHECK(end.y[2] == within(std::exp(-2), 1e-4));
  CHECK(end.statistics.steps < 100);
}

// Cantera 3.2 at rtol 1e-11 and atol 1e-30.
TEST_CASE("a delay that radicals far below atol decide") {
  const Mechanism& mechanism = methane().mechanism;
  const GridCells point({{820}, {1500}, {0.8}},
                        cli::make_premixer({"C2H2", "O2:1,N2:3.76"}, mechanism));
  CHECK(delay_of(mechanism, {}, point) == within(1.965166, 1e-3));
}

TEST_CASE_FIXTURE(Models, "errors early in a long step are not forgiven where they last") {
  // The final size of an epidemic: ln(A / A0) = -3 (A0 + B0 - A).
  const Mechanism mechanism = kpp("ABC", "A + B = 2 B : 3.0;\nB = C : 1.0;");
  const double A = advance_one(mechanism, {1, 0.1, 0}, 1e8).y[0];
  CHECK(A == within(std::exp(-3 * (1.1 - A)), 5e-5));
}

TEST_CASE_FIXTURE(Models, "a reaction of any order stops when its reactant runs out") {
  for (const double order : {-0.3, 0.0, 0.25, 0.9}) {
    const Mechanism mechanism = isomers(
        yaml_reaction("A => B", 1, fmt::format("orders: {{A: {}}}, negative-orders: true", order)));
    const double gone_s = 1 / (1 - order);  // A^(1 - order) falls linearly
    for (const double rtol : {1e-3, 1e-8}) {
      CAPTURE(order);
      CAPTURE(rtol);
      const Outcome halfway = advance_one(mechanism, {1, 0, 0, 0}, gone_s / 2, {.rtol = rtol});
      CHECK(halfway.y[1] == within(1 - std::pow(0.5, gone_s), 20 * rtol));
      const Outcome end = advance_one(mechanism, {1, 0, 0, 0}, 1e3 * gone_s, {.rtol = rtol});
      CHECK(std::abs(end.y[0]) < 1e-20);
      CHECK(end.y[1] == within(1, 1e-14));
      CHECK(end.statistics.steps < 3000);
    }
  }
}

TEST_CASE_FIXTURE(Models, "two reactions share a reactant far below atol by their orders") {
  // B settles at 1e-16, where each of them takes half of what A gives.
  const Mechanism mechanism =
      isomers(yaml_reaction("A => B", 2e-6) + yaml_reaction("B => C", 1e2, "orders: {B: 0.5}") +
              yaml_reaction("B => D", 1e-2, "orders: {B: 0.25}"));
  const Outcome end = advance_one(mechanism, {1, 0, 0, 0}, 100, {.rtol = 1e-4, .atol = 1e-9});
  CHECK(end.y[2] == within(1e-4, 1e-3));
  CHECK(end.y[3] == within(1e-4, 1e-3));
}

TEST_CASE_FIXTURE(Models, "a drained species does not react, and its deficit is the drain's") {
  // B' = 1000 B - 2000 while it lasts, which is until t = ln 2 / 1000.
  const Mechanism mechanism = kpp("ABC", "A + B = A + 2 B + C : 1000;");
  Numbers y{1, 1, 0};
  const Numbers sources{0, -2000, 0};
  const Cells cells{.count = 1, .species = {y.data()}, .species_source = {sources.data()}};
  CHECK(Solver(mechanism).advance(cells, 1).failed == 0);
  CHECK(y[1] == within(-2000 + 2 * std::log(2), 1e-7));
  CHECK(y[2] == within(2 * std::log(2) - 1, 1e-4));
}

// From the Test Set for IVP Solvers. B - C - D is zero, and ends 1e12 times below its terms' peak.
TEST_CASE_FIXTURE(Models, "E5 keeps its invariant without a constraint") {
  const Mechanism mechanism = kpp(
      "ABCD", "A = B + C : 7.89e-10;\nA + C = D : 1.1e7;\nB + C = PROD : 1.13e9;\nD = C : 1.13e3;");
  const Outcome end = advance_one(mechanism, {1.76e-3, 0, 0, 0}, 1e13, {.atol = 1.7e-24});
  CHECK(end.y[1] == within(8.8612e-23, 0.05));
  CHECK(end.y[2] == within(8.8612e-23, 0.05));
}

TEST_CASE_FIXTURE(Models, "equilibria too fast for double precision still pass a slow flux on") {
  for (const double k : {1e14, 1e18, 1e22, 1e30}) {
    CAPTURE(k);
    const std::string leak = yaml_reaction("C => D", 0.3);
    const std::string chain = yaml_reaction("A <=> B", k) + yaml_reaction("B <=> C", k / 7) + leak;
    for (const std::string& reactions : {chain, chain + yaml_reaction("C <=> A", 3 * k)}) {
      const Outcome end = advance_one(isomers(reactions), {1, 0, 0, 0}, 10);
      CHECK(end.y[0] == within(std::exp(-1) / 3, 2e-5));
      CHECK(end.y[3] == within(1 - std::exp(-1), 2e-5));
    }
  }
}

TEST_CASE_FIXTURE(Models, "a host's Jacobian has the terms of a sum in a rate") {
  Solver solver(kpp("ABC", "A = C : 5 * (C(ind_A) + C(ind_B));\nB = C : 1.0;"));
  Numbers y{2, 3, 0};
  const SparsePattern pattern = solver.jacobian_pattern();
  Numbers values(pattern.rows.size());
  solver.jacobian({.count = 1, .species = {y.data()}}, {values.data()});
  CHECK(std::ranges::equal(pattern.rows, std::array{0, 2, 0, 1, 2, 2}));
  CHECK(values == Numbers{-35, 35, -10, -1, 11, 0});
}

TEST_CASE_FIXTURE(Models, "a coefficient that follows the state may carry all the stiffness") {
  // B' = 1e9 - 2e-10 B^2
  const Mechanism mechanism = kpp("ABC", "A = A + B : 1.0;\nB = C : 2e-10 * RO2;",
                                  "#INLINE F90_RCONST\nRO2 = C(ind_B) + 0 * C(ind_C)\n#ENDINLINE");
  CHECK(advance_one(mechanism, {1e9, 0, 0}, 1).y[1] ==
        within(std::sqrt(5e18) * std::tanh(std::sqrt(0.2)), 1e-5));
  const Outcome end = advance_one(mechanism, {1e9, 0, 0}, 1e6);
  CHECK(end.y[1] == within(std::sqrt(5e18), 1e-6));
  CHECK(end.statistics.steps < 200);
}

}  // namespace
}  // namespace kindling::test
