// What the writers write reads back as the same mechanism.
#include "formats/gas_inputs.hpp"
#include "formats/write_mechanism.hpp"

namespace kindling::gas_inputs {
namespace {

MechanismData through_chemkin(const MechanismData& data) {
  MechanismData back = load(to_chemkin(data)).data;
  back.description = data.description;  // whose lines were broken at 80 columns
  return back;
}
MechanismData through_yaml(const MechanismData& data) { return load(to_yaml(data)).data; }

TEST_CASE("the shipped mechanisms pass through both formats to the letter") {
  for (const std::string name : {"h2", "gri30"}) {
    const SourceFile file(KINDLING_SOURCE_DIR "/mechanisms/" + name + ".yaml");
    const LoadedMechanism loaded = read_mechanism(file);
    CHECK(warnings(loaded).empty());
    CHECK(to_yaml(through_chemkin(loaded.data)) == file.text());
  }
}

TEST_CASE("every rate form passes through both formats") {
  const MechanismData data = read_mechanism(samples + "every_form.inp").data;
  CHECK(to_yaml(through_chemkin(data)) == to_yaml(data));
  CHECK(to_chemkin(through_yaml(data)) == to_chemkin(data));
}

TEST_CASE("numbers are written as they were published") {
  const MechanismData data = read_mechanism(samples + "every_form.yaml").data;
  CHECK_SAYS(to_yaml(data), "rate-constant: {A: 38700, b: 2.7, Ea: 6260}\n");
  CHECK_SAYS(to_yaml(data), "- {P: 0.1 atm, A: 1.0e+12, b: 0, Ea: 40000}\n");
  CHECK_SAYS(to_yaml(data), "- [8.25, -1.1, 0.12]\n");
  CHECK_SAYS(to_chemkin(data), "  LOW / 1.0e+18 -1 0 /\n  TROE / 0.7 94 1756 5182 /\n  AR/0.7/\n");
  CHECK_SAYS(to_chemkin(data), thermo_entry("H", "H   1").substr(0, 65));
}

TEST_CASE("numbers that are not round keep their digits") {
  const MechanismData data =
      load(yaml("- {equation: 2 H => H2, rate-constant: [1.2345678901234567, 0, 1.0e+7]}")).data;
  for (const MechanismData& copy : {through_yaml(data), through_chemkin(data)}) {
    check_rate(std::get<Arrhenius>(copy.reactions[0].rate), 1.2345678901234567, 0,
               1e7 / 8314.46261815324);
  }
  CHECK(through_yaml(data).species[0].thermo.fits == data.species[0].thermo.fits);
  for (std::size_t i : {2U, 7U, 8U}) {  // what fifteen columns can hold
    CHECK(through_chemkin(data).species[0].thermo.fits[0][i] ==
          doctest::Approx(data.species[0].thermo.fits[0][i]).epsilon(1e-12));
  }
}

TEST_CASE("REV stays in Chemkin, and becomes a second reaction in YAML") {
  const MechanismData data = load(chemkin("H2+M=2H+M 1 0 0\nREV/1E3 1 2/ RORD/H 1/ AR/3/")).data;
  check_rate(through_chemkin(data).reactions.at(0).reverse_rate.value(), 1, 1, 2 * calorie_K);
  const std::vector<Reaction> pair = through_yaml(data).reactions;
  REQUIRE(pair.size() == 2);
  CHECK_FALSE(pair[0].reversible);
  CHECK(pair[1].reactants == Terms{{H, 2}});
  CHECK(pair[1].forward_orders == Terms{{H, 1}});
  CHECK(pair[1].collider->efficiencies == Terms{{AR, 3}});
  check_rate(std::get<Arrhenius>(pair[1].rate), 1, 1, 2 * calorie_K);
}

TEST_CASE("duplicate marks are added where they are needed, and dropped where they are alone") {
  const auto data =
      load(chemkin("2H=H2 1 0 0\nH2=>2H 1 0 0\n2O=O2 1 0 0\nDUP"), {.allow_duplicates = true}).data;
  for (const MechanismData& copy : {through_yaml(data), through_chemkin(data)}) {
    CHECK(copy.reactions[0].duplicate);
    CHECK(copy.reactions[1].duplicate);
    CHECK_FALSE(copy.reactions[2].duplicate);
  }
}

TEST_CASE("awkward names and large molecules survive") {
  const std::vector<std::string> names{"NO",  "null", "a:b", "#1", "it's",
                                       "[x]", "A+",   "2NO", "1E5"};
  MechanismData data =
      load(chemkin_isomers(names, "NO+NO=#1+a:b 1 0 0\n[x]+M=it's+M 1 0 0\nnull/2/ 1E5/3/")).data;
  for (Species& species : data.species) species.atoms[0] = 1234;
  for (const MechanismData& copy : {through_yaml(data), through_chemkin(data)}) {
    for (std::size_t i = 0; i < names.size(); ++i) CHECK(copy.species.at(i).name == names[i]);
    CHECK(copy.species[0].atoms[0] == 1234);
    CHECK(copy.reactions[0].reactants == Terms{{0, 2}});
    CHECK(copy.reactions[1].collider->efficiencies == Terms{{1, 2}, {8, 3}});
  }
}

TEST_CASE("Chemkin gets the equal of a default efficiency and of a constant Tsang factor") {
  const std::string text = yaml(
      "- {equation: 2 H (+M) => H2 (+M), type: falloff, Tsang: {A: 0.6, B: 0}, "
      "low-P-rate-constant: [1, 0, 0], "
      "high-P-rate-constant: [1, 0, 0], default-efficiency: 0, efficiencies: {AR: 2}}");
  const Reaction reaction = through_chemkin(load(text).data).reactions.at(0);
  CHECK(reaction.collider->efficiencies ==
        Terms{{AR, 2}, {H, 0}, {H2, 0}, {O, 0}, {O2, 0}, {OH, 0}});
  CHECK(std::get<Troe>(std::get<Falloff>(reaction.rate).broadening).a == 0.6);
  CHECK_THROWS_WITH(to_chemkin(load(replaced(text, "B: 0", "B: 1.0e-4")).data),
                    doctest::Contains("no form for the Tsang falloff"));
}

TEST_CASE("a thermo coefficient that fills its columns is not read as the exponent before it") {
  MechanismData data = load(chemkin("2H=H2 1 0 0")).data;
  data.species[0].thermo.fits.back()[3] = 123456789012.25;
  CHECK(through_chemkin(data).species[0].thermo.fits.back()[3] == 123456789012.25);
}

TEST_CASE("what a format cannot hold is refused") {
  const MechanismData steep =
      load(yaml("- {equation: 2 H => H2, rate-constant: [1, 0, 0], orders: {H: 115}}")).data;
  CHECK_THROWS_WITH(to_yaml(steep), doctest::Contains("out of range"));
  CHECK_THROWS_WITH(to_chemkin(steep), doctest::Contains("out of range"));
  CHECK_THROWS_WITH(to_yaml(load(chemkin("2H=H2 1 0 0\nFORD/H 1/")).data),
                    doctest::Contains("orders of the reversible reaction '2 H <=> H2'"));
  CHECK_THROWS_WITH(to_chemkin(load(replaced(yaml(""), "name: AR", "name: A/R")).data),
                    doctest::Contains("cannot hold the name 'A/R'"));
  CHECK_THROWS_WITH(to_yaml({.has_thermodynamics = false}), doctest::Contains("KPP model"));
  CHECK_THROWS_WITH(to_chemkin({.has_thermodynamics = false}), doctest::Contains("KPP model"));
}

}  // namespace
}  // namespace kindling::gas_inputs
