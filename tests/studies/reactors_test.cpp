// Reactors, series and the box of air, against closed forms.
#include <numbers>

#include "cli/workbench.hpp"
#include "reactor/sun.hpp"

namespace kindling::test {
namespace {

constexpr double R = 8314.46261815324;
constexpr double nitrogen_cp = 3.3e4;
const std::string nitrogen = "run gas.yaml --T 300 --P 1e5 --X N2 --rtol 1e-9 ";

std::string decay(const std::string& rate) {
  return "#DEFVAR A; B; #INITVALUES A = 1e10; #EQUATIONS A = B : " + rate + ";";
}

TEST_CASE_FIXTURE(Workbench, "a volume or a pressure is followed isentropically, also in a jump") {
  write("volume.csv", "t,volume\n0,8\n1,4\n1,2\n2,3\n");
  auto rows = table_of(nitrogen + "--reactor constant-volume --forcing volume.csv --times 1,1.5,3");
  write("pressure.csv", "Time (s);P\n0;2e5\n1;4e5\n1;8e5\n");
  auto others = table_of(nitrogen + "--forcing pressure.csv --times 1,1.5,3");
  for (std::size_t k = 0; k < 3; ++k) {
    const double ratio = 8 / std::array{4.0, 2.5, 3.0}[k];
    CHECK(rows["T"][k] == within(300 * std::pow(ratio, R / (nitrogen_cp - R)), 1e-7));
    CHECK(rows["P"][k] == within(1e5 * ratio * rows["T"][k] / 300, 1e-12));
    CHECK(others["T"][k] == within(300 * std::pow(k == 0 ? 2 : 4, R / nitrogen_cp), 1e-7));
  }
}

TEST_CASE_FIXTURE(Workbench, "a wall cools, and a flow washes out") {
  auto rows = table_of(nitrogen +
                       "--reactor constant-volume --set heat_loss=500 --set wall_T=200 --times 2");
  const double capacity = 1e5 / (R * 300) * (nitrogen_cp - R);
  CHECK(rows["T"][0] == within(200 + 100 * std::exp(-2 * 500 / capacity), 1e-7));

  // A leaves at 300 / s and comes back at 300 / s, and the flow replaces both at 400 / s.
  rows = table_of(
      "run gas.yaml --T 300 --P 1e5 --X A --set residence_time=2.5e-3 --rtol 1e-9 --times 1ms");
  CHECK(rows["A,2"][0] == within(0.3 * (1 - std::exp(-1.0)), 1e-7));
}

TEST_CASE_FIXTURE(Workbench, "each cell follows its own series, whatever the others do") {
  write("m.kpp", decay("J"));
  write("cells.csv", "A,J\n1e10,0.5\n2e10,0.5\n3e10,0.5\n");
  write("light.csv", "t,cell,J\n0,3,0\n0,1,1\n2,3,2\n1,1,1\n1,1,0\n");
  const std::string line = "batch m.kpp --cells cells.csv --dt 2 --rtol 1e-10";
  auto rows = table_of(line + " --forcing light.csv");
  CHECK(rows["A"][0] == within(1e10 * std::exp(-1), 1e-7));
  CHECK(rows["A"][1] == table_of(line)["A"][1]);
  CHECK(rows["A"][2] == within(3e10 * std::exp(-2), 1e-7));
  CHECK(table_of(line + " --forcing light.csv --start 1")["A"][2] ==
        within(3e10 * std::exp(-3.5), 1e-7));
}

TEST_CASE_FIXTURE(Workbench, "a box has held species, deposition and a background") {
  write("m.kpp", decay("1e-3"));
  write("held.csv", "t,A\n0,1e9\n1000,3e9\n");
  auto rows = table_of("run m.kpp --forcing held.csv --times 500,2000 --rtol 1e-8");
  CHECK(rows["A"] == std::vector{2e9, 3e9});
  CHECK(rows["B"][1] == within(5e9, 1e-6));
  rows = table_of(
      "run m.kpp --set deposition(A)=2e-3 --set residence_time=1000 --set background(A)=2e10 "
      "--times 500 --rtol 1e-8");
  CHECK(rows["A"][0] == within(5e9 + 5e9 * std::exp(-2), 1e-6));
}

TEST_CASE_FIXTURE(Workbench, "a background may be in ppb, and an array may be set as a whole") {
  write("m.kpp",
        "#DEFFIX M; #INITVALUES M = 2e19; #INLINE F90_GLOBAL\nREAL :: jx(3) = 0\n"
        "#ENDINLINE\n" +
            decay("jx(1) + jx(3)") + " M = M : 0;");
  CHECK(kindling("run m.kpp --times 1 --out -") != 0);
  CHECK_HAS(err, "jx(1)");
  CHECK(kindling("run m.kpp --times 1 --out - --set k=1") != 0);
  const std::string line = "run m.kpp --times 1 --rtol 1e-9 ";
  CHECK(table_of(line + "--set jx=1")["A"][0] == within(1e10 * std::exp(-2), 1e-6));
  for (const char* sets : {"--set jx=1 --set jx(3)=0", "--set jx(3)=0 --set jx=1"})
    CHECK(table_of(line + sets)["A"][0] == within(1e10 * std::exp(-1), 1e-6));
  CHECK(table_of(line + "--set jx=0 --set residence_time=1e-3 --set background(A)=40ppb")["A"][0] ==
        within(8e11, 1e-8));
}

TEST_CASE_FIXTURE(Workbench, "a zenith in degrees and a fixed species' deposition are refused") {
  write("m.kpp", "#DEFFIX F; #INITVALUES F = 1;\n" + decay("COS(zenith)**2") + " F = F : 0;");
  write("degrees.csv", "t,zenith\n0,1\n1,45\n");
  write("ground.csv", "t,deposition(F)\n0,1\n");
  const std::pair<std::string, const char*> cases[] = {
      {"--set zenith=45", "bad_input"},
      {"--forcing degrees.csv", "radians"},
      {"--set zenith=1 --set deposition(F)=1", "bad_input"},
      {"--set zenith=1 --forcing ground.csv", "a fixed species"}};
  for (const auto& [options, cause] : cases) {
    CHECK(kindling("run m.kpp --times 1 --out - " + options) != 0);
    CHECK_HAS(out + err, cause);
  }
  CHECK(kindling("run m.kpp --times 1 --out - --set zenith=3.1416 --set deposition(F)=0") == 0);
}

TEST_CASE_FIXTURE(Workbench, "a species' budget names its source, the flow and deposition") {
  write("m.kpp", "#DEFVAR\nA = IGNORE; B = IGNORE;\n#INITVALUES\nA = 1;\n#EQUATIONS\nA = B : 1;\n");
  // A stays at one: 3 + (2 - A) / 0.5 = (1 + 4) A.
  REQUIRE(
      kindling(
          "run m.kpp --times 10 --set source(A)=3 --set residence_time=0.5 --set background(A)=2 "
          "--set deposition(A)=4 --out end.csv --budget - --of A") == 0);
  CHECK_HAS(out, "source(A),source(B),flow(A),flow(B),deposition(A),deposition(B)");
  for (const char* line : {"60.0%  3.000e+01  source(A)", "40.0%  2.000e+01  flow(A)",
                           "80.0% -4.000e+01  deposition(A)", "20.0% -1.000e+01  1: A => B"})
    CHECK_HAS(out + err, line);
}

TEST_CASE_FIXTURE(Workbench, "no pulse of TIME is stepped over") {
  const std::pair<std::string, double> pulses[] = {
      {"MERGE(0.5, 0., TIME > 5e4 .AND. TIME < 50002.)", 1},
      {"1e-5 * MAX(0., -COS(6.283185307179586 * TIME / 86400))", 3 * 0.864 / std::numbers::pi},
      {"MERGE(0.01, 0., MOD(TIME, 86400.) < 10.)", 0.3},
      {"0.1 * EXP(-((TIME - 1e5) / 10)**2)", std::sqrt(std::numbers::pi)}};
  for (const auto& pulse : pulses) {
    CAPTURE(pulse.first);
    const auto& [rate, exponent] = pulse;
    write("m.kpp", decay(rate));
    CHECK(table_of("run m.kpp --times 3d")["A"][0] == within(1e10 * std::exp(-exponent), 2e-5));
  }
}

// Reda and Andreas, Solar Energy 76 (2004) 577: 50.11162 degrees, of which refraction takes
// 0.01633.
TEST_CASE("the sun stands where NREL's algorithm has it") {
  CHECK(solar_zenith_angle(39.742476, -105.1786, 20031017, 19 * 3600 + 30.5 * 60) * 180 /
            std::numbers::pi ==
        within(50.12795, 3e-4));
  CHECK_FALSE(days_since_j2000(20230229));
}

TEST_CASE_FIXTURE(Workbench, "photolysis ends at night, and a rate that is not finite is named") {
  write("m.kpp", decay("1e-4 * COS(zenith)**0.3 * EXP(-0.2 / COS(zenith))"));
  auto rows = table_of(
      "run m.kpp --set latitude=0 --set longitude=0 --set date=2024-03-20 --times 6h,19h,1d");
  CHECK(rows["B"][0] < 1e-3);
  CHECK(rows["B"][1] > 5e9);
  CHECK(rows["B"][2] == within(rows["B"][1], 1e-6));
  CHECK(table_of("run m.kpp --set zenith=2 --times 1h")["B"][0] < 1e-100);
  write("m.kpp", decay("1e-3") + " B = A : SQRT(100 - TIME);");
  CHECK(kindling("run m.kpp --end 1h --out out.csv") == 3);
  CHECK_HAS(err, "not_finite (the rate of reaction 2: B => A");
}

TEST_CASE_FIXTURE(Workbench, "a bad forcing table is refused with its line and cause") {
  const std::pair<const char*, const char*> cases[] = {
      {"t,P\n1,1e5\n0,1e5\n", "f.csv:3: the time is before"},
      {"t,P\n1,1e5\n1,2e5\n1,3e5\n", "f.csv:4: a time may be given twice"},
      {"t,P\n0,1e5\n1,\n", "f.csv:3"},
      {"t,P\n0,nan\n", "f.csv:2: P: the value is not finite"},
      {"t,P\n0,-1\n", "must be above zero"},
      {"t,Q\n0,1\n", "f.csv:1: column 'Q'"},
      {"t,T\n0,1\n", "only an isothermal reactor"},
      {"t,volume\n0,1\n", "only a constant-volume reactor"},
      {"t,H2\n0,1\n", "cannot be held"},
      {"P,t\n1,1\n", "the first column must be t"},
      {"t,cell,P\n0,2,1e5\n", "f.csv:2: there is no cell 2"},
      {"t,heat_loss\n0,1\n", "heat_loss needs wall_T"}};
  for (const auto& [table, cause] : cases) {
    write("f.csv", table);
    CHECK(kindling(nitrogen + "--end 1 --forcing f.csv --out out.csv") == 2);
    CHECK_HAS(err, cause);
  }
}

}  // namespace
}  // namespace kindling::test
