// The command from end to end.
#include <algorithm>
#include <cmath>

#include "cli/arguments/values.hpp"
#include "cli/output/report.hpp"
#include "cli/workbench.hpp"
#include "sampling/random.hpp"

namespace kindling::test {
namespace {

using Numbers = std::vector<double>;

// The share of A that is left of pure A.
double isomer_left(double time_s) { return (1 + std::exp(-600 * time_s)) / 2; }

TEST_CASE("quantities with units") {
  using cli::Dimension;
  const auto parse = [](std::string_view text, Dimension dimension) {
    return cli::parse_quantity({"--x", text}, dimension, Sign::positive);
  };
  CHECK(parse("3us", Dimension::time) == 3e-6);
  CHECK(parse("1.5 h", Dimension::time) == 5400);
  CHECK(parse("2d", Dimension::time) == 172800);
  CHECK(parse("2d-3", Dimension::time) == 2e-3);
  CHECK(parse("20ATM", Dimension::pressure) == 2026500);
  CHECK(parse("-20C", Dimension::temperature) == 273.15 - 20);
  CHECK_THROWS(parse("1mPa", Dimension::pressure));
  CHECK_THROWS(parse("1K", Dimension::time));
  CHECK(cli::parse_count({"--n", "1e3"}, 1, 1000) == 1000);
  CHECK_THROWS(cli::parse_count({"--n", "1.5"}, 1, 1000));
}

TEST_CASE_FIXTURE(Workbench, "batch advances every cell, and its output is an input") {
  write("cells.csv", "A,id,P,T\n1,7,1e5,300\n1,8,2e5,400\n");
  const std::string options = " --keep id --dt 1ms --rtol 1e-9";
  Columns cells = table_of("batch gas.yaml --cells cells.csv --repeat 3 --stats s.json" + options);
  CHECK(read("out.csv").starts_with("A,id,P,T,H2,O2,H2O,N2,\"A,2\",status\n"));
  CHECK(cells["id"] == Numbers{7, 8});
  CHECK(cells["A"][1] == within(isomer_left(1e-3), 1e-7));
  CHECK(err.empty());
  CHECK(read("s.json").starts_with("{\n  \"cells\": 2,\n  \"failed\": 0,\n  \"seconds\": "));
  CHECK_HAS(read("s.json"), "\"ranks\": 1,\n");

  cells = table_of("batch gas.yaml --cells out.csv --conserve A,2,H2O" + options);
  CHECK(cells["A"][0] == within(isomer_left(2e-3), 1e-7));
}

TEST_CASE_FIXTURE(Workbench, "a dt column takes the place of --dt") {
  write("cells.csv", "T,P,A,dt\n300,1e5,1,0\n300,1e5,1,2e-3\n");
  Columns cells = table_of("batch gas.yaml --cells cells.csv --dt 1");
  CHECK(cells["A"][0] == 1);
  CHECK(cells["A"][1] == within(isomer_left(2e-3), 1e-4));
  CHECK_HAS(err, "dt column takes the place of --dt");
}

TEST_CASE_FIXTURE(Workbench, "failed cells come back untouched, with their lines and causes") {
  write("cells.csv", "T,P,N2\n300,1e5,1\nnan,1e5,1\n\n300,-1,1\n300,0,1\n");
  CHECK(kindling("batch gas.yaml --cells cells.csv --dt 1 --out -") == 3);
  CHECK_HAS(out, ",ok\nnan,1e+05,1,0,0,0,0,0,not_finite\n300,-1,1,0,0,0,0,0,bad_pressure\n");
  CHECK_HAS(err, "cells.csv: 3 of 4 cells failed");
  CHECK_HAS(err, "): lines 5, 6\n");

  CHECK(kindling("run robertson.kpp --end 100 --max-steps 5 --out -") == 3);
  CHECK(out.starts_with("t,A,B,C\n0,1,0,0\n"));
  CHECK_HAS(err, "too_many_steps");
}

TEST_CASE_FIXTURE(Workbench, "a table without rows gives one without rows") {
  write("cells.csv", "A\n");
  CHECK(kindling("batch robertson.kpp --cells cells.csv --dt 1 --out /dev/stdout") == 0);
  CHECK(out == "A,B,C,status\n");
}

TEST_CASE_FIXTURE(Workbench, "rates by species and by reaction") {
  write("cells.csv", "A,B,C\n1,1e-3,2\n");
  Columns rates = table_of("rates robertson.kpp --cells cells.csv");
  CHECK(rates["A"][0] == within(20 - 0.04, 1e-14));
  CHECK(rates["C"][0] == within(30, 1e-14));

  write("cells.csv", "T,P,A,\"A,2\"\n300,1e5,0.75,0.25\n");
  const double total_kmol_m3 = 1e5 / (gas_constant_J_kmol_K * 300);
  const std::string line = "rates gas.yaml --cells cells.csv --per-reaction";
  CHECK(table_of(line)["2: A <=> A,2"].at(0) == within(150 * total_kmol_m3, 1e-12));
  CHECK(table_of(line + " --direction reverse")["2: A <=> A,2"].at(0) ==
        within(75 * total_kmol_m3, 1e-12));
}

TEST_CASE_FIXTURE(Workbench, "run reports at the times asked for") {
  const std::string line = "run gas.yaml --T 25C --P 2bar --Y A ";
  Columns history = table_of(line + "--start 1 --end 1.0025 --every 1ms");
  CHECK(history["t"] == Numbers{1, 1.001, 1.002, 1.0025});
  CHECK(history["T"][0] == 298.15);
  CHECK(history["A"][2] == within(isomer_left(2e-3), 1e-4));
  CHECK(table_of(line + "--times 1ms,0.5")["t"] == Numbers{1e-3, 0.5});
  CHECK(table_of(line + "--end 0.3 --every 0.1")["t"].size() == 4);

  history = table_of(line + "--end 1");
  CHECK(history["t"].size() > 20);
  CHECK(history["t"].back() == 1);
}

TEST_CASE_FIXTURE(Workbench, "run starts from moles, masses or a table") {
  const std::string line = "run gas.yaml --times 0 --P 1atm ";
  CHECK(table_of(line + "--T 300 --X H2:2,O2:1")["H2"][0] == within(4.032 / 36.03, 1e-4));
  CHECK(table_of(line + "--T 300 --X A,2:3,H2=1 --mole-fractions")["X_A,2"][0] ==
        within(0.75, 1e-14));
  write("cells.csv", "T;O2\n1,250;1\n0,5;1\n");
  CHECK(table_of(line + "--cells cells.csv")["T"] == Numbers{1.25, 0.5});
  write("cells.csv", "T;O2\n1,250;1\n");
  CHECK(kindling(line + "--cells cells.csv --out -") == 2);
}

TEST_CASE_FIXTURE(Workbench, "the bundled KPP models reach the Test Set's values") {
  Columns end = table_of("run robertson.kpp --times 1e11 --rtol 1e-8 --atol 1e-20");
  CHECK(end["A"][0] == within(2.083340149701255e-8, 1e-5));
  end = table_of("run pollu.kpp --times 60 --rtol 1e-8 --atol 1e-20");
  CHECK(err.empty());
  CHECK(end["O3"][0] == within(5.523140207484359e-3, 1e-6));
  CHECK(end["N2O5"][0] == within(5.682943292316392e-5, 1e-6));
}

TEST_CASE_FIXTURE(Workbench, "a KPP model's names come from the table, --set or the sun") {
  write("m.kpp", "#DEFVAR A; #DEFFIX M; #EQUATIONS M = A : SUN * J(1);");
  CHECK(kindling("check m.kpp") == 0);
  CHECK_HAS(out, "Must supply  J(1), M, SUN\n");
  CHECK(kindling("run m.kpp --end 1 --set M=2 --out -") == 2);
  CHECK_HAS(err, "J(1)");
  CHECK(kindling("run m.kpp --end 1 --set J(1)=3 --out -") == 2);
  CHECK_HAS(err, "the species 'M'");

  const std::string line = "run m.kpp --set M=2 --set j(1)=3 --atol 1e-6 ";
  CHECK(table_of(line + "--times 4h")["A"][0] == 0);
  CHECK(table_of(line + "--start 12h --times 43210")["A"][0] == within(60, 1e-5));
  CHECK(table_of(line + "--times 10 --set SUN=0.5")["A"][0] == within(30, 1e-5));
  write("cells.csv", "SUN,M,TEMP\n1,1,300\n0.5,4,300\n");
  CHECK(table_of("batch m.kpp --cells cells.csv --set J(1)=3 --dt 10")["A"][1] == within(60, 1e-5));
}

TEST_CASE_FIXTURE(Workbench, "check describes a mechanism") {
  CHECK(kindling("check robertson.kpp --json") == 0);
  CHECK(out.starts_with("{\n  \"species\": 3,\n  \"reactions\": 3,\n  \"invariants\": 1,\n"));
  CHECK(out.ends_with("  \"warnings\": []\n}\n"));
  CHECK(kindling("check pollu.kpp") == 0);
  CHECK_HAS(out, "S: SO2 + SO4\n");
  // The warning quotes a file's name, which need not be UTF-8.
  write("m\xE9.kpp", "#DEFVAR A; A; #EQUATIONS A = PROD : 1;");
  REQUIRE(kindling("check m\xE9.kpp --json") == 0);
  CHECK_HAS(out, "m\uFFFD.kpp");
}

TEST_CASE_FIXTURE(Workbench, "convert keeps the rates") {
  write("cells.csv", "T,P,H2,O2,A\n1200,1e5,0.1,0.5,0.4\n");
  Columns before = table_of("rates gas.yaml --cells cells.csv");
  REQUIRE(kindling("convert gas.yaml --out gas.inp") == 0);
  REQUIRE(kindling("convert gas.inp --to yaml --out again") == 0);
  CHECK_HAS(read("gas.inp"), "REACTIONS");
  CHECK(table_of("rates again --cells cells.csv")["H2O"][0] == within(before["H2O"][0], 1e-12));
}

TEST_CASE_FIXTURE(Workbench, "sample makes seeded cells from fresh to burnt") {
  CHECK(Random(0).next() == 0xE220A8397B1DCDAFU);  // SplitMix64's first value
  const std::string line = "sample gas.yaml --fuel H2 --count 500 --P 2atm --seed ";
  Columns other = table_of(line + "2");
  Columns cells = table_of(line + "1");
  CHECK(table_of(line + "1") == cells);
  CHECK(other["T"] != cells["T"]);
  CHECK(cells["P"] == Numbers(500, 202650));
  const auto cold = std::ranges::count_if(cells["T"], [](double t) { return t < 950; });
  CHECK(static_cast<double>(cold) == within(100, 0.3));
  CHECK(std::ranges::max(cells["T"]) > 2500);
  for (std::size_t i = 0; i < 500; ++i) {
    CHECK(cells["H2"][i] + cells["O2"][i] + cells["H2O"][i] + cells["N2"][i] == within(1, 1e-14));
  }
  CHECK(kindling("batch gas.yaml --cells out.csv --dt 1us --out next.csv", true) == 0);
  CHECK_HAS(err, "500 cells in ");
}

TEST_CASE_FIXTURE(Workbench, "ignition sweeps a grid, and marks what does not ignite") {
  Columns delays =
      table_of("ignition h2.yaml --fuel H2 --T 300,1000:1200:3 --P 1atm,10atm --phi 1,0.5");
  CHECK(std::vector(delays["T"].begin(), delays["T"].begin() + 5) ==
        Numbers{300, 1000, 1100, 1200, 300});
  CHECK_HAS(read("out.csv"), "300,101325,1,inf,ok");
  CHECK_HAS(err, "4 of 16 points do not ignite");
  CHECK(delays["delay"].back() == within(7.2561933e-05, 1e-3));  // Cantera 3.2's
}

TEST_CASE_FIXTURE(Workbench, "profile accounts for the time and finds the costly row") {
  write("cells.csv", "T,P,H2,O2\n300,1e5,0.1,0.9\n1500,1e5,0.1,0.9\n300,1e5,0.1,0.9\n");
  REQUIRE(kindling("profile h2.yaml --cells cells.csv --dt 1ms --json") == 0);
  CHECK_HAS(out, "\"costliest\": [\n    {\n      \"row\": 2,");
  for (const char* key : {"cells_per_second", "phases", "solves", "lane_occupancy", "scaling"})
    CHECK_HAS(out, key);
  REQUIRE(kindling("profile h2.yaml --fuel H2 --count 32 --dt 1us") == 0);
  CHECK(out.starts_with("32 cells, 0 failed"));
}

TEST_CASE_FIXTURE(Workbench, "a plot takes a species' name as text") {
  std::string gas(small_gas);
  for (std::size_t at = 0; (at = gas.find("A,2")) != std::string::npos;)
    gas.replace(at, 3, "''`date`_<b>@\"");
  write("odd.yaml", gas);
  table_of("run odd.yaml --T 300 --P 1atm --X A --end 10ms --plot odd.svg");
  CHECK_HAS(read("odd.svg"), "’`date`_&lt;b>@\"");
  CHECK_HAS(read("odd.svg"), ">0.004<");  // linear in time
  table_of("run robertson.kpp --end 1e8 --plot robertson.svg");
  CHECK_HAS(read("robertson.svg"), ">1e+06<");
  table_of("ignition h2.yaml --fuel H2 --T 1000,1200 --plot delays.svg");
  CHECK_HAS(read("delays.svg"), "1000 K / T");
}

TEST_CASE_FIXTURE(Workbench, "unusable input gets status 2, a cause and no output") {
  write("cells.csv", "T,P,A\n300,1e5,1\n");
  write("late.csv", "T,P,A\n300,1e5,1\n300,x,1\n");
  const std::string batch = "batch gas.yaml --cells cells.csv ";
  const std::string run = "run gas.yaml --T 300 --P 1e5 --X ";
  const std::pair<std::string, const char*> faults[] = {
      {"bacth", "did you mean 'batch'?"},
      {"batch gas.yaml --dt 1", "--cells is required"},
      {"batch absent.yaml --cells cells.csv --dt 1", "absent.yaml"},
      {"batch gas.yaml --cells late.csv --dt 1", "late.csv:3: 'x' in column 'P'"},
      {batch, "give the time step with --dt"},
      {batch + "--dt=-1", "--dt '-1': must not be negative"},
      {batch + "--dt 0,5", "with a decimal point"},
      {batch + "--dt 1 --threads 0", "--threads '0': must be a whole number from 1"},
      {batch + "--dt 1 --reactor cold", "must be one of constant-pressure|"},
      {batch + "--dt 1 --set X=1", "--set: the mechanism has no 'X'"},
      {batch + "--dt 1 --stats cells.csv", "will not overwrite it"},
      {batch + "--dt 1 --stats absent/s.json", "absent/s.json: cannot write"},
      {run + "H20:1 --end 1", "no species 'H20'; did you mean 'H2O'?"},
      {run + "H2:0 --end 1", "a sum above zero"},
      {run + "H2", "--end is required"},
      {run + "H2 --times 2,1", "the times must ascend"},
      {run + "H2 --times 2 --end 1", "--times must lie from the start"},
      {run + "H2 --end 1 --every 1e-30", "gives more than"},
      {"run gas.yaml --T 300 --end 1", "give the initial state"},
      {"run robertson.kpp --T 300 --end 1", "--T is for a gas"},
      {"sample gas.yaml --fuel N2 --count 1", "cannot burn"},
      {"sample robertson.kpp --fuel A --count 1", "a KPP model"},
      {"convert gas.yaml", "does not tell the format"},
  };
  for (const auto& fault : faults) {
    CAPTURE(fault.first);
    CHECK(kindling(fault.first + " --out out.csv") == 2);
    CHECK_HAS(err, fault.second);
    CHECK_FALSE(std::filesystem::exists("out.csv"));
  }
}

TEST_CASE_FIXTURE(Workbench, "help") {
  CHECK(kindling("") == 2);
  CHECK_HAS(err, "Advance every cell");
  for (const std::string command : {"batch", "run", "rates", "check", "sample", "convert"}) {
    CHECK(kindling(command + " --help") == 0);
    CHECK_HAS(out, "--thermo");
    CHECK_HAS(out, "Example: kindling " + command);
  }
}

}  // namespace
}  // namespace kindling::test
