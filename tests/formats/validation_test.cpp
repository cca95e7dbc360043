// What holds for any gas mechanism: the checks, the limits, and a clean answer to damaged input.
#include <random>

#include "formats/gas_inputs.hpp"
#include "formats/write_mechanism.hpp"
#include "text/limits.hpp"

namespace kindling::gas_inputs {
namespace {

std::string repeated(std::string_view text, std::size_t count) {
  std::string all;
  for (std::size_t i = 0; i < count; ++i) all += text;
  return all;
}

TEST_CASE("all of a file's errors come at once, each with its line shown") {
  CHECK(refusal(chemkin("O+H2=H+XY 1 0 0\n2H=H2 1 0 0\nH2=2H 1 0 0\n  H2=H 1 0 0")) ==
        "input:4: undeclared species 'XY'\n"
        "      4 | O+H2=H+XY 1 0 0\n"
        "input:7: the reaction is unbalanced: H is 2 on the left and 1 on the right; correct it, "
        "or allow unbalanced reactions\n"
        "      7 | H2=H 1 0 0\n"
        "input:6: the reaction repeats the one at line 5; mark both as duplicates, or allow "
        "duplicates\n"
        "      6 | H2=2H 1 0 0");
}

TEST_CASE("the user can allow repeats and imbalance, which are then warnings") {
  const auto loaded = load(chemkin("2H=H2 1 0 0\n2H=H2 1 0 0\nH2=H 1 0 0"),
                           {.allow_duplicates = true, .allow_unbalanced = true});
  CHECK(loaded.data.reactions.size() == 3);
  CHECK_SAYS(warnings(loaded), "input:5: the reaction repeats the one at line 4; both count");
  CHECK_SAYS(warnings(loaded), "input:6: the reaction is unbalanced");
}

TEST_CASE("a jump between thermo fits is warned of") {
  const std::string entry = replaced(thermo_entry("H", "H   1"), "2.5", "3.0");
  CHECK_SAYS(warnings(load("ELEM H\nSPEC H\nTHERMO\n" + entry)),
             "input:4: the thermo fits of 'H' jump at 1000 K: cp/R from 2.5 to 3, h/RT from 2.5 to "
             "3, s/R");
}

TEST_CASE("rates that cannot be evaluated are refused") {
  CHECK_SAYS(warnings(load(chemkin("2H=H2 1 0 0\nPLOG/1 1 0 0/ PLOG/1 -2 0 1000/"))),
             "negative rate at 1000 K");
  CHECK_SAYS(warnings(load(chemkin("2H=H2 1 0 0\nPLOG/1 1 0 0/ PLOG/1 -2 0 3500/"))),
             "negative rate at 3000 K");
  CHECK_SAYS(refusal(chemkin("2H=H2 1 0 0\nPLOG/1 -1 0 0/")), "no positive term");
  CHECK_SAYS(refusal(chemkin("2H(+M)=H2(+M) 1 0 0\nLOW/-1 0 0/")), "differ in sign");
  CHECK_SAYS(refusal(chemkin("2H=H2 1 0 0\nCHEB/1 1 1/ TCHEB/900 300/")),
             "must be positive and ascend");
  CHECK_SAYS(refusal(chemkin("2H=H2 1E300 0 0", "MOLECULES")), "out of range");
  CHECK_SAYS(refusal(chemkin("2H=>H2 1 0 0\nFORD/H 115/")), "out of range");
}

TEST_CASE("the format is told from the content") {
  CHECK(load("description: |\n  Species of hydrogen\n#include nothing\n" + yaml(""))
            .data.species.size() == 6);
  CHECK(load(R"({"phases": [{"thermo": "ideal-gas"}],
                 "species": [{"name": "H", "composition": {"H": 1}, "thermo": {"model": "constant-cp"}}]})")
            .data.species.size() == 1);
  CHECK(load("Title: hydrogen\n" + chemkin("")).data.species.size() == 6);
  CHECK_SAYS(refusal(" \n"), "the file is empty");
  CHECK_SAYS(refusal("T,P,H2\n300,1e5,1\n"), "this is not a mechanism");
  CHECK_SAYS(refusal("ideal_gas(name='gas',\n elements='H')\nspecies(name='H')"), "cti2yaml");
  CHECK_THROWS_WITH(load(yaml(""), {.thermo = "therm.dat"}),
                    "input: a thermo file is given, but this is not a Chemkin file");
}

TEST_CASE("10,000 species and 50,000 reactions load") {
  constexpr std::size_t count = 10'000;
  std::vector<std::string> names;
  std::string reactions;
  for (std::size_t i = 0; i < count; ++i) {
    names.push_back(fmt::format("S{}", i));
    for (std::size_t j = 1; j <= 5; ++j)
      reactions += fmt::format("S{}=S{} 1 0 0\n", i, (i + j) % count);
  }
  const MechanismData data = load(chemkin_isomers(names, reactions)).data;
  CHECK(data.species.size() == count);
  CHECK(load(to_yaml(data)).data.reactions.size() == 5 * count);
}

TEST_CASE("input past a limit is refused") {
  std::string species = "SPECIES\n";
  for (std::size_t i = 0; i <= limits::species; ++i) species += fmt::format("S{}\n", i);
  CHECK_SAYS(refusal(species), "input:50002: the mechanism is past the limit of 50000 species");
  CHECK_SAYS(refusal("SPECIES " + repeated("N", limits::name_bytes + 1)), "1 to 128 bytes");
  CHECK_SAYS(refusal(chemkin(repeated("H=H 1 0 0\n", limits::reactions + 1))),
             "limit of 250000 reactions");
  CHECK_SAYS(refusal(yaml(repeated("- equation: x\n", limits::reactions + 1))),
             "limit of 250000 reactions");
  CHECK_SAYS(refusal("phases: " + repeated("[", 100) + repeated("]", 100)), "limit of 64 levels");

  std::string aliases = "phases: &a0 [x, x, x, x]\n";
  for (int i = 1; i < 20; ++i)
    aliases += fmt::format("k{0}: &a{0} [*a{1}, *a{1}, *a{1}, *a{1}]\n", i, i - 1);
  CHECK_SAYS(refusal(aliases), "with its aliases, the file is past the limit");
}

// Replaces, drops or repeats a few short stretches of the text.
std::string mutated(std::string text, std::mt19937& random) {
  constexpr std::string_view characters = "0123456789.-+eE/()=<>[]{}:,&*!# \t\nMHO";
  for (std::size_t edits = 1 + random() % 3; edits > 0; --edits) {
    const std::size_t at = random() % text.size();
    const std::size_t length = 1 + random() % 12;
    switch (random() % 3) {
      case 0: text[at] = characters[random() % characters.size()]; break;
      case 1: text.erase(at, length); break;
      default: text.insert(at, text.substr(random() % text.size(), length));
    }
  }
  return text;
}

TEST_CASE("a damaged file is refused by name, or loads as something that can be written and read") {
  std::mt19937 random(1);
  for (const char* name : {"every_form.inp", "every_form.yaml"}) {
    const std::string sample(SourceFile(samples + name).text());
    int loaded = 0;
    for (int trial = 0; trial < 500; ++trial) {
      const std::string text = mutated(sample, random);
      CAPTURE(text);
      if (const std::string message = refusal(text); message != "not refused") {
        REQUIRE(message.starts_with("input:"));
        continue;
      }
      ++loaded;
      const MechanismData data = load(text).data;
      REQUIRE(load(to_yaml(data)).data.reactions.size() == data.reactions.size());
    }
    CHECK(loaded > 10);
  }
}

}  // namespace
}  // namespace kindling::gas_inputs
