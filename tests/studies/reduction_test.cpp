// A reduced mechanism holds what it promises, also at conditions that it has not seen.
#include <numeric>

#include "cli/workbench.hpp"
#include "mechanism/subset.hpp"
#include "solver/fixtures.hpp"
#include "text/source_file.hpp"
#include "workspace/mechanism_access.hpp"

namespace kindling::test {
namespace {

TEST_CASE_FIXTURE(Workbench, "methane's mechanism shrinks, and its file holds the delays") {
  REQUIRE(kindling("reduce gri30.yaml --fuel CH4 --T 1300,1700 --P 10atm --rtol 1e-4 --error 0.1 "
                   "--keep C2H2 --targets delay "
                   "--out small.yaml --plot sizes.svg") == 0);
  const Mechanism small("small.yaml");
  CHECK(small.species_count() < 24);
  for (const char* name : {"CH4", "O2", "N2", "CO2", "H2O", "C2H2"})
    CHECK(small.species_index(name));
  CHECK_HAS(std::string(SourceFile("small.yaml").text()), "from gri30.yaml, which has 53 species");
  CHECK_HAS(std::string(SourceFile("sizes.svg").text()), "delay (s)");

  const auto delays = [&](const std::string& rest) {
    return table_of("ignition --fuel CH4 --P 10atm --rtol 1e-5 " + rest)["delay"];
  };
  const Numbers found = delays("small.yaml --T 1300,1700");
  CHECK(largest_difference(found, delays("gri30.yaml --T 1300,1700"), 0) < 0.1);
  CHECK(largest_difference(delays("small.yaml --T 1380,1500,1620"),
                           delays("gri30.yaml --T 1380,1500,1620"), 0) < 0.15);
  CHECK(largest_difference(delays("small.yaml --T 1300,1700 --qss declared"), found, 0) < 0.021);
  const std::string burn = " --T 1700 --P 10atm --X CH4:1,O2:2,N2:7.52 --times 1 --rtol 1e-4";
  CHECK(table_of("run small.yaml" + burn)["T"][0] ==
        within(table_of("run gri30.yaml" + burn)["T"][0], 0.015));
}

TEST_CASE_FIXTURE(Workbench, "flames and extinction hold between the conditions") {
  REQUIRE(kindling("reduce h2.yaml --fuel H2 --T 1200,1500 --P 1atm,8atm --phi 0.6,2 --rtol 1e-4 "
                   "--keep OH --unburnt-T 400 --out small.yaml") == 0);
  for (const char* held : {"delay: within", "extinction time: within", "flame speed: within",
                           "OH in a flame: within", "flow in at 400 K"}) {
    CHECK_HAS(out, held);
    CHECK_HAS(std::string(SourceFile("small.yaml").text()), held);
  }
  CHECK(Mechanism("small.yaml").reaction_count() < 28);  // one goes with argon
  write("between.csv", "T,P,fuel,phi\n400,2e5,H2,0.7\n400,6e5,H2,1.1\n400,4e5,H2,1.7\n");
  for (const auto& [command, column, bound] :
       {std::tuple("flame", "flame_speed", 0.05), {"steady --extinction", "residence_time", 0.1}}) {
    const auto results = [line = std::string(command) + " --cells between.csv ", name = column,
                          this](const char* mechanism) { return table_of(line + mechanism)[name]; };
    const Numbers full = results("h2.yaml");
    REQUIRE(full.size() == 3);
    CHECK(largest_difference(results("small.yaml"), full, 0) < 1.5 * bound);
  }
}

TEST_CASE_FIXTURE(Workbench, "a format that cannot hold a law is refused before the work") {
  CHECK(kindling("reduce " KINDLING_SOURCE_DIR
                 "/tests/kinetics/laws.yaml --fuel XE --out small.inp") == 2);
  CHECK_HAS(err, "Chemkin");
}

TEST_CASE_FIXTURE(Workbench, "what cannot be reduced gets a message and no file") {
  for (const auto& [rest, message] :
       {std::pair("h2.yaml --T 300,1200", "condition 1 (T = 300, P = 101325) does not ignite"),
        {"h2.yaml --T 1200 --error 1e-7", "cannot be met"},
        {"h2.yaml --T 1200 --error 2", "between 0 and 1"},
        {"h2.yaml --T 1200 --targets speed", "there is no target 'speed'"},
        {"h2.yaml --phi 0.05 --targets flame-speed", "needs a mixture that burns"},
        {"gas.yaml --targets flame-speed", "no species has transport data"},
        {"h2.yaml --T 1200 --keep XE", "no species 'XE'"},
        {"h2.yaml --T 900 --P 20atm --error 0.01 --keep AR", "no species can go"},
        {"h2.yaml --T 1200 --reactor isothermal", "cannot ignite"}}) {
    CHECK(kindling(fmt::format("reduce {} --fuel H2 --out small.inp", rest)) == 2);
    CHECK_HAS(err, message);
    CHECK(!std::filesystem::exists("small.inp"));
  }
}

TEST_CASE_FIXTURE(Workbench, "a table gives the conditions, and Chemkin keeps the transport data") {
  write("rows.csv", "run,T,P,fuel,phi,pressure_rate\na,1100,1e5,H2,1,1e3\nb,1500,1e5,H2,0.5,0\n");
  const Mechanism h2("h2.yaml");
  std::string transport;
  for (const Species& species : MechanismAccess::data(h2).species) {
    const double atoms = std::accumulate(species.atoms.begin(), species.atoms.end(), 0.0);
    transport += fmt::format("{} {} 38 2.92 0 0 0\n", species.name, std::min(atoms - 1, 2.0));
  }
  write("tran.dat", transport);
  h2.write("h2.inp");
  CHECK_HAS(refusal([&] { h2.write("h2.yaml"); }), "h2.yaml");
  REQUIRE(kindling("reduce h2.inp --transport tran.dat --cells rows.csv --keep run --criterion "
                   "peak:HO2 --out small.inp") == 0);
  const Mechanism small("small.inp");
  CHECK((small.species_index("HO2") && !small.species_index("AR") && small.element_count() == 3));
  for (const Species& species : MechanismAccess::data(small).species) CHECK(species.transport);
}

TEST_CASE("a part has the rates that the whole has without the other species, by every law") {
  for (const char* file : {"/tests/kinetics/laws.yaml", "/tests/formats/samples/every_form.inp"}) {
    const Mechanism whole(std::string(KINDLING_SOURCE_DIR) + file);
    const MechanismData& data = MechanismAccess::data(whole);
    for (std::size_t gone = 0; gone < whole.species_count(); ++gone) {
      SpeciesSet kept(whole.species_count(), true);
      kept[gone] = false;
      Numbers Y(kept.size(), 1 / static_cast<double>(kept.size() - 1));
      Y[gone] = 0;
      Options gap;
      for (std::size_t i = 0; i < kept.size(); ++i)
        gap.species.push_back(kept[i] ? whole.species_name(i) : "");
      Options muted;
      for (std::size_t r = 0; r < data.reactions.size(); ++r) {
        if (std::ranges::count(participants(data.reactions[r]), gone) > 0)
          muted.multiplied_reactions.push_back(r);
      }
      double T = 1300;
      double P = 3e5;
      const double zero = 0;
      Cells cell{1, {&T}, {&P}, {Y.data()}};
      Numbers found(kept.size());
      Numbers due = found;
      Solver(MechanismAccess::part_of(whole, subset(data, kept)), gap)
          .production_rates(cell, {found.data()});
      if (!muted.multiplied_reactions.empty()) cell.rate_multipliers = {&zero, 0, 0};
      Solver(whole, muted).production_rates(cell, {due.data()});
      CAPTURE(whole.species_name(gone));
      CHECK(largest_difference(found, due, 1e-9) < 1e-9);
    }
  }
}

}  // namespace
}  // namespace kindling::test
