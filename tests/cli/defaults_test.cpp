// No default destroys a file, misreads a table or gives a wrong number.
#include <fmt/format.h>

#include <cmath>

#include "cli/workbench.hpp"

namespace kindling::test {
namespace {

namespace fs = std::filesystem;
using Numbers = std::vector<double>;

class Defaults : public Workbench {
 public:
  void refuses(const std::string& line, const char* cause) {
    CAPTURE(line);
    CHECK(kindling(line) == 2);
    CHECK_HAS(err, cause);
  }
  void write_decay(const std::string& more) {
    write("m.kpp",
          "#DEFVAR A; B; #DEFFIX M; #EQUATIONS A + M = B + M : TEMP / 300 / C(ind_M);\n" + more);
  }
};

TEST_CASE_FIXTURE(Defaults, "no file that the mechanism draws on is overwritten") {
  write("m.def", "#INCLUDE robertson.kpp");
  write("top.yaml", "phases: [{name: g, thermo: ideal-gas, species: [{h2.yaml/species: [H2]}]}]");
  const std::string before = read("robertson.kpp") + read("h2.yaml");
  fs::create_hard_link("robertson.kpp", "twin");
  refuses("run m.def --end 1 --out robertson.kpp", "will not overwrite");
  refuses("run m.def --end 1 --out - --stats twin", "will not overwrite");
  refuses("convert top.yaml --out h2.yaml", "will not overwrite");
  CHECK(read("robertson.kpp") + read("h2.yaml") == before);
}

TEST_CASE_FIXTURE(Defaults, "two outputs cannot be one file, by whatever links") {
  fs::create_directory("real");
  fs::create_directory_symlink("real", "linked");
  fs::create_symlink("real/a", "dangling");
  refuses("run robertson.kpp --end 1 --out real/a --stats linked/a", "will not overwrite");
  refuses("run robertson.kpp --end 1 --out dangling --stats linked/a", "will not overwrite");
}

TEST_CASE_FIXTURE(Defaults, "a table is not advanced in place by a command that fails") {
  write("cells.csv", "A\n1\n");
  refuses("batch robertson.kpp --cells cells.csv --dt 1 --out cells.csv --stats /dev/full",
          "/dev/full");
  CHECK(read("cells.csv") == "A\n1\n");
}

TEST_CASE_FIXTURE(Defaults, "a table in mole fractions says so, and its sources are in masses") {
  write("cells.csv", "T,P,H2,O2,N2,source(N2)\n1000,101325,0.2959,0.1479,0.5562,0\n");
  REQUIRE(kindling("batch h2.yaml --cells cells.csv --mole-fractions --dt 1us --out x.csv") == 0);
  CHECK(read("x.csv").starts_with("T,P,X_H2,X_O2,X_N2,source(Y_N2),X_H,"));
  CHECK(table_of("batch h2.yaml --cells x.csv --dt 10ms")["T"][0] == within(2692.8, 1e-3));
  CHECK(table_of("run h2.yaml --cells x.csv --times 10ms")["X_H2O"][0] == within(0.28462, 1e-3));
}

TEST_CASE_FIXTURE(Defaults, "Cantera's tables are read as it writes them") {
  const std::string line = "batch h2.yaml --cells cells.csv --dt 10ms";
  write("cells.csv", "T,D,Y_H2,Y_O2,Y_N2\n1000,0.25484,0.02852,0.22635,0.74513\n");
  Columns end = table_of(line);
  CHECK(end["T"][0] == within(2692.8, 1e-3));  // Cantera 3.2's equilibrium
  CHECK(end["D"][0] == within(0.107428, 1e-3));
  CHECK(read("out.csv").starts_with("T,D,Y_H2,Y_O2,Y_N2,Y_H,"));
  refuses(line + " --mole-fractions --out -", "'Y_H2' is a mass fraction");
  write("cells.csv", "T,P,Y_H2,X_O2\n1000,1e5,0.5,0.5\n");
  refuses(line + " --out -", "'X_O2' is a mole fraction");
  write("cells.csv", "T,P,Y_H2,H\n1000,1e5,1,3e5\n");
  refuses(line + " --out -", "--keep H");
  CHECK(table_of(line + " --keep H")["H"] == Numbers{3e5});
}

TEST_CASE_FIXTURE(Defaults, "a host's variable is not taken for an atom") {
  const std::string line = "batch gri30.yaml --cells cells.csv --dt 0";
  for (const std::string name : {"c", "h", "no"}) {
    write("cells.csv", "T,P,Ar,N2," + name + "\n300,1e5,0.5,0.5,0.01\n");
    refuses(line + " --out -", "may or may not be the species");
    CHECK(table_of(fmt::format("{} --keep {}", line, name))["AR"] == Numbers{0.5});
  }
  write("cells.csv", "t,p,ar,n2,c\n300,1e5,0.5,0.49,0.01\n");
  CHECK(table_of(line)["C"] == Numbers{0.01});
  write("cells.csv", "T,P,N2,C\n300,1e5,1,0.01\n");
  refuses(line + " --keep C --out -", "rename the column");
}

TEST_CASE_FIXTURE(Defaults, "a KPP table of conditions starts from the model's values") {
  write_decay("#INITVALUES A = 2; M = 1;");
  const std::string line = "batch m.kpp --cells cells.csv --dt 1";
  write("cells.csv", "TEMP,M\n150,3\n");
  CHECK(table_of(line)["A"][0] == within(2 * std::exp(-0.5), 1e-5));
  CHECK(table_of(line + " --set B=1")["B"][0] == within(3 - 2 * std::exp(-0.5), 1e-5));
  write("cells.csv", "TEMP,B\n150,3\n");
  CHECK(table_of(line)["A"][0] == 0);
  write("cells.csv", "TEMP,A,B\n300,1,-1e-13\n300,1,-0.5\n");
  CHECK(kindling(line + " --out -") == 3);
  CHECK_HAS(err, "negative_species (a species is too far below zero): line 3\n");
}

TEST_CASE_FIXTURE(Defaults, "the default atol resolves a trace in any customary unit") {
  for (const double air : {1.0, 1e6, 1e9, 1e12, 2.5e19}) {
    write_decay(fmt::format("#INITVALUES A = {}; B = {}; M = {};", 1e-13 * air, 1e-6 * air, air));
    CAPTURE(air);
    CHECK(table_of("run m.kpp --set TEMP=300 --times 3")["A"][0] ==
          within(1e-13 * air * std::exp(-3), 2e-3));
  }
}

TEST_CASE_FIXTURE(Defaults, "run takes the model's own start and end") {
  write_decay(
      "#INITVALUES A = 1; M = 1;\n#INLINE F90_INIT\nTSTART = 10\nTEND = 12\nTEMP = "
      "300\n#ENDINLINE");
  CHECK(table_of("run m.kpp --every 1")["t"] == Numbers{10, 11, 12});
  CHECK(table_of("run m.kpp --every 1 --start 0 --end 1")["t"] == Numbers{0, 1});
  refuses("run m.kpp --end 5 --out -", "TSTART");
}

TEST_CASE_FIXTURE(Defaults, "--set takes shares of each cell's air") {
  write_decay("#INITVALUES M = 2e19;");
  CHECK(table_of("run m.kpp --times 0 --set TEMP=1 --set A=40ppb")["A"][0] == within(8e11, 1e-14));
  CHECK(table_of("run m.kpp --times 0 --set TEMP=1 --set A=3ppt --set M=1e6")["A"][0] ==
        within(3e-6, 1e-14));
  write("cells.csv", "TEMP,M\n300,1e18\n300,1e19\n");
  CHECK(table_of("batch m.kpp --cells cells.csv --dt 0 --set A=2ppm")["A"] == Numbers{2e12, 2e13});
  refuses("run robertson.kpp --end 1 --set A=1ppm --out -", "concentration of air");
  const std::string gas = "run h2.yaml --T 300 --P 1atm --X N2 --times 0 --set H2=100ppm";
  refuses(gas + " --out -", "--mole-fractions");
  CHECK(table_of(gas + " --mole-fractions")["X_H2"][0] == within(1e-4, 1e-12));
}

TEST_CASE_FIXTURE(Defaults, "run follows every row of a table") {
  std::string table = "A,id\n";
  for (int row = 1; row <= 70; ++row) table += fmt::format("{},{}\n", row, 100 + row);
  write("cells.csv", table);
  write_decay("#INITVALUES M = 1;");
  Columns rows = table_of("run m.kpp --cells cells.csv --keep id --set TEMP=300 --times 0,1");
  REQUIRE(rows["cell"].size() == 140);
  for (std::size_t k = 0; k < 140; ++k) {
    CHECK(rows["cell"][k] == std::floor(static_cast<double>(k) / 2) + 1);
    CHECK(rows["id"][k] == 100 + rows["cell"][k]);
    CHECK(rows["A"][k] == within(rows["cell"][k] * std::exp(-rows["t"][k]), 1e-4));
  }
}

TEST_CASE_FIXTURE(Defaults, "a setting that would have no effect is refused") {
  write("cells.csv", "T,P,H2\n300,1e5,1\n");
  refuses("batch h2.yaml --cells cells.csv --dt 1 --set TEMP=900 --out -", "its temperature in T");
  refuses("run h2.yaml --cells cells.csv --end 1 --set dt=1 --out -", "no use for it");
  refuses("rates h2.yaml --cells cells.csv --set energy_source=1 --out -", "no use for it");
}

TEST_CASE_FIXTURE(Defaults, "a cell far beyond the thermo fits says so") {
  write("cells.csv",
        "T,P,H2O,energy_source\n20000,1e5,1,0\n3000,1e5,1,1e9\n5500,1e5,1,0\n3900,1e5,1,0\n");
  CHECK(kindling("batch h2.yaml --cells cells.csv --dt 0.07 --out -") == 3);
  CHECK_HAS(err, "3 of 4 cells failed\n  beyond_thermo");
}

TEST_CASE_FIXTURE(Defaults, "input past a limit on size is refused") {
  std::string text =
      std::string(small_gas) +
      "- {equation: 2 H2O => 2 H2 + O2, type: pressure-dependent-Arrhenius, rate-constants: [";
  for (int k = 1001; k > 0; --k) text += fmt::format("{{P: {}, A: 1, b: 0, Ea: 0}}, ", k);
  write("long.yaml", text + "]}");
  refuses("check long.yaml", "1000 PLOG terms");
}

}  // namespace
}  // namespace kindling::test
