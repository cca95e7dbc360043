// Steady states of random stirred cells, against equations that are solved here.
#include "cli/workbench.hpp"
#include "sampling/random.hpp"
#include "solver/fixtures.hpp"

namespace kindling::test {
namespace {

// A turns into its isomer B, which warms the gas by 1500 K.
constexpr std::string_view isomers = R"(
units: {length: m, quantity: kmol, activation-energy: K}
phases:
- {name: gas, thermo: ideal-gas, kinetics: gas, elements: [Ar], species: all}
species:
- {name: A, composition: {Ar: 1}, thermo: {model: constant-cp, cp0: 3.0e+4}}
- {name: B, composition: {Ar: 1}, thermo: {model: constant-cp, cp0: 3.0e+4, h0: -4.5e+7}}
reactions:
- {equation: A => B, rate-constant: {A: 1.0e+8, b: 0, Ea: 15000}}
)";

// The isomers at 1 bar. The wall is as warm as the inflow.
struct Burner {
  static double rate(double T) { return 1e8 * std::exp(-15000 / T); }
  // Per second and kelvin of excess, in kelvin.
  [[nodiscard]] double cooling(double T) const {
    return heat_loss * gas_constant_J_kmol_K * T / (1e5 * 3e4);
  }
  [[nodiscard]] double warming(double T, double time_s) const {
    return 1500 * rate(T) / (1 + rate(T) * time_s) - (1 / time_s + cooling(T)) * (T - inflow_K);
  }

  [[nodiscard]] double hottest_K(double time_s) const {
    double T = inflow_K + 1500;
    for (double step : {1.0, 1e-2, 1e-4}) {
      while (warming(T - step, time_s) < 0) T -= step;
    }
    return T;
  }

  // The trace of the Jacobian. On the hottest branch its determinant is positive.
  [[nodiscard]] double growth(double T, double time_s) const {
    const double fuel = 1 / (1 + rate(T) * time_s);
    return -2 / time_s - rate(T) + 1500 * fuel * rate(T) * 15000 / (T * T) -
           cooling(T) * (2 - inflow_K / T);
  }

  // At each T the residence time solves a quadratic. NaN if no flame is possible.
  [[nodiscard]] double extinction_s() const {
    double shortest = NAN;
    for (double rise = 500; rise < 1500; rise += 0.5) {
      const double k = rate(inflow_K + rise);
      const double c = cooling(inflow_K + rise);
      const double half = (1500 * k / rise - k - c) / 2;
      if (half > std::sqrt(k * c))
        shortest = std::fmin(shortest, 1 / (half + std::sqrt(half * half - k * c)));
    }
    return shortest;
  }

  double inflow_K;
  double heat_loss;
};

TEST_CASE_FIXTURE(Workbench, "a wall does not hide the burning branch, and may make it unstable") {
  write("m.yaml", isomers);
  Random random(1);
  std::map<std::string, int> seen;
  for (int k = 0; k < 60; ++k) {
    const Burner burner{random.uniform(300, 400), random.log_uniform(1e2, 4e6)};
    const double time_s = random.log_uniform(0.3, 4) * 300 / burner.heat_loss;
    const std::string table = fmt::format("T,P,A,heat_loss,wall_T\n{0},1e5,1,{1},{0}\n",
                                          burner.inflow_K, burner.heat_loss);
    CAPTURE(table);
    CAPTURE(time_s);
    write("cells.csv", table);
    const std::string line = "steady m.yaml --cells cells.csv ";
    const double due_s = burner.extinction_s();
    if (std::isnan(due_s)) {
      CHECK(kindling(line + "--extinction --out -") == 0);
      CHECK_HAS(out, "nan");
    } else {
      CHECK(table_of(line + "--extinction")["residence_time"][0] == within(due_s, 1e-3));
    }

    const std::string ignited = fmt::format("{}--ignited --set residence_time={}", line, time_s);
    const double T = burner.hottest_K(time_s);
    if (burner.growth(T, time_s) > 0) {
      ++seen["unstable"];
      CHECK(kindling(ignited + " --out -") == 3);
      CHECK_HAS(err, "oscillating");
    } else {
      ++seen[T > 600 ? "burning" : "out"];
      CHECK(table_of(ignited)["T"][0] == within(T, 1e-5));
    }
  }
  CHECK(seen.size() == 3);
}

TEST_CASE_FIXTURE(Workbench, "a source may bring the fuel of the burning branch") {
  write("m.yaml", isomers);
  // It turns 90% of the inflow into fuel, at no change of temperature.
  write("cells.csv", fmt::format("T,P,B,source(A),source(B),energy_source,residence_time\n"
                                 "300,1e5,1,90,-90,{},0.01\n",
                                 90 * 4.5e7 / 39.95));
  CHECK(table_of("steady m.yaml --cells cells.csv --ignited")["T"][0] > 1600);
}

TEST_CASE_FIXTURE(Workbench, "a box of air is diluted towards its background") {
  write("m.kpp", "#DEFVAR A; B; #EQUATIONS A = B : 1;");
  write("cells.csv", "A,background(A),residence_time\n1,4,1\n");
  CHECK(table_of("steady m.kpp --cells cells.csv")["A"][0] == within(2, 1e-6));
}

// The Brusselator, in a flow that dilutes it at the rate d towards nothing. A long chain of decays
// gives it more modes than Arnoldi's method takes solves.
TEST_CASE_FIXTURE(Workbench, "a cell oscillates just where its steady state is unstable") {
  std::string species;
  std::string chain = "X = C0 : 1;";
  for (int k = 0; k < 40; ++k) {
    species += fmt::format("C{};", k);
    chain += fmt::format("C{} = C{} : {};", k, k + 1, std::pow(1.5, k - 5));
  }
  write("m.kpp",
        "#DEFVAR X; Y; C40;" + species +
            "#DEFFIX F; #INITVALUES F = 1; #EQUATIONS F = X : 1; 2 X + Y = 3 X : 1; X = Y : b;" +
            chain);
  Random random(2);
  for (int k = 0; k < 6; ++k) {
    const double d = random.uniform(0.02, 0.1);
    // X follows from the sum of both balances, and b from the trace of the Jacobian.
    const double trace = (k % 2 == 0 ? -1 : 1) * random.log_uniform(2e-3, 2e-2);
    double x = 1;
    double b = 2;
    for (int turn = 0; turn < 200; ++turn) {
      b = (trace + 1 + 2 * d + x * x) * (x * x + d) / (x * x - d);
      x = 1 / (1 + d + d * b / (x * x + d));
    }
    CAPTURE(trace);
    write("cells.csv", fmt::format("X,Y,b,residence_time\n0,0,{},{}\n", b, 1 / d));
    if (trace < 0) {
      CHECK(table_of("steady m.kpp --cells cells.csv")["X"][0] == within(x, 1e-6));
    } else {
      CHECK(kindling("steady m.kpp --cells cells.csv --out -") == 3);
      CHECK_HAS(err, "oscillating");
    }
  }
}

TEST_CASE_FIXTURE(Workbench, "a seed far below the tolerance grows, and no seed does not") {
  write("m.kpp", "#DEFVAR A; B; #EQUATIONS A + B = 2 B : 1;");
  Random random(3);
  std::string table = "A,B,residence_time\n1,0,3\n";
  for (int k = 0; k < 8; ++k) {
    const double seed = random.log_uniform(1e-60, 1e-12);
    table += fmt::format("1,{},{}\n", seed, random.uniform(1.1, 3));
  }
  write("cells.csv", table);
  Columns rows = table_of("steady m.kpp --cells cells.csv");
  CHECK(rows["A"][0] == 1);
  for (std::size_t k = 1; k < rows["A"].size(); ++k)
    CHECK(rows["A"][k] == within(1 / rows["residence_time"][k], 1e-6));
}

}  // namespace
}  // namespace kindling::test
