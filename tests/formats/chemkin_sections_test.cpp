// A Chemkin file's layout, declarations and thermo data.
#include "formats/gas_inputs.hpp"

namespace kindling::gas_inputs {
namespace {

// Its fits do not meet, which lets each coefficient be told by its value.
const std::string entry =
    "CH4               sampleC   1H   4          G   200.000  4000.000 1200.00      1\n"
    " 1.00000000E+00-2.00000000E+00 3.00000000E+00 4.00000000E+00 5.00000000E+00    2\n"
    " 6.00000000E+00 7.00000000E+00 8.00000000E+00 9.00000000E+00 1.00000000E+01    3\n"
    " 1.10000000E+01 1.20000000E+01-1.30000000E+01 1.40000000E+01                   4\n";
const ThermoFit low{0, 0, 8, 9, 10, 11, 12, -13, 14};
const ThermoFit high{0, 0, 1, -2, 3, 4, 5, 6, 7};

// The data start on line 5.
std::string methane(const std::string& data) {
  return "ELEMENTS C H N O END\nSPECIES CH4 END\nTHERMO ALL\n 300. 1100. 5000.\n" + data + "END\n";
}

Species read_methane(const std::string& data) { return load(methane(data)).data.species.at(0); }

TEST_CASE("Chemkin: a thermo entry is read however its columns have fared") {
  for (const std::string& data : {
           entry,
           replaced(entry, "1.00000000E+01", "1.00000000E 01"),
           replaced(entry, "1.00000000E+01", "1.00000000D+01"),
           replaced(entry, "sample", "s\xC3\xA9mple"),
           replaced(entry, "C   1H   4          ", "c  1 h  4 N   00   0"),
           replaced(entry, "CH4               ", "CH4\t\t  "),
           replaced(entry, "CH4  ", " CH4 "),
           replaced(entry, "CH4", "  CH4"),
           replaced(entry, "      1\n", "\n\n! a remark\n"),
           replaced(entry, " 6.00000000E+00 7.00000000E+00", "6.0\t7.0"),
           replaced(entry, " 1.10000000E+01", "  1.10000000E+01"),
           replaced(entry, " 1.40000000E+01 ", "  1.40000000E+01"),
           replaced(entry, "1.40000000E+01               ", "1.40000000E+01-8.97226656E+03"),
           "stray words\nCH4 is methane\nC2H6 damaged C 1250H\n 1.0 2.0\n" + entry,
       }) {
    CAPTURE(data);
    const Species species = read_methane(data);
    CHECK(species.atoms == std::vector<double>{1, 4, 0, 0});
    CHECK(species.weight_kg_kmol == near(16.043));
    CHECK(species.thermo.bounds_K == std::vector<double>{200, 1200, 4000});
    CHECK(species.thermo.fits == std::vector{low, high});
  }
}

TEST_CASE("Chemkin: the middle temperature") {
  const auto seam = [](const char* field) { return methane(replaced(entry, " 1200.00", field)); };
  const auto bounds = [&](const char* field) {
    return load(seam(field)).data.species[0].thermo.bounds_K;
  };
  CHECK(bounds("        ") == std::vector<double>{200, 1100, 4000});
  CHECK(bounds("  1300.G") == std::vector<double>{200, 1300, 4000});
  CHECK(bounds("  B  16.") == std::vector<double>{200, 1100, 4000});
  CHECK_SAYS(warnings(load(seam("  1300.G"))),
             "input:5: the middle temperature '1300.G' is taken as 1300 K");
  CHECK(bounds(" 4000.00") == std::vector<double>{200, 4000, 4001});
  CHECK_SAYS(warnings(load(seam(" 4000.00"))), "is not inside the entry's range");
  const std::string one_range = replaced(thermo_entry("CH4", "C   1H   4"), "1000.00", "5000.00");
  CHECK(read_methane(one_range).thermo.bounds_K == std::vector<double>{300, 5000});
}

TEST_CASE("Chemkin: compositions that outgrow their columns") {
  const auto atoms = [](const char* ending) {
    return read_methane(replaced(entry, "      1\n", ending)).atoms;
  };
  CHECK(atoms("N   2 1\n") == std::vector<double>{1, 4, 2, 0});
  CHECK(atoms("      1C     1200O       30\n") == std::vector<double>{1200, 4, 0, 30});
  CHECK(atoms("      1&\nC 1200 &\nH 80 O 0.5\n") == std::vector<double>{1200, 80, 0, 0.5});
}

TEST_CASE("Chemkin: which entry a species gets") {
  const std::string other = thermo_entry("CH4", "C   2");
  CHECK(read_methane(entry + other).atoms[0] == 1);
  CHECK_SAYS(warnings(load(methane(entry + other))),
             "input:9: 'CH4' has thermo data already, at line 5");
  CHECK(read_methane(replaced(entry, "CH4", "ch4") + other).atoms[0] == 2);
  CHECK_SAYS(warnings(load(methane(replaced(entry, "CH4", "ch4")))),
             "the entry 'ch4' is used for 'CH4'");
  const std::string full = replaced(entry, "CH4               ", "EIGHTEEN-LETTERS-X");
  CHECK(load("SPEC EIGHTEEN-LETTERS-X\nTHERMO\n" + full).data.species[0].thermo.fits[0] == low);
}

TEST_CASE("Chemkin: data inside the mechanism come before those of the thermo file") {
  const LoadOptions options{.thermo = samples + "every_form.inp"};
  const auto loaded =
      load("ELEM H AR\nSPEC H2 AR\nTHERMO\n" + thermo_entry("H2", "H   2", 9), options);
  CHECK(loaded.data.species[0].thermo.fits[0][2] == 9);
  const Thermo& argon = loaded.data.species[1].thermo;
  CHECK(argon.upper_fit_owns_seam);
  CHECK(argon.bounds_K == std::vector<double>{200, 1000, 6000});
  CHECK(argon.fits == std::vector<ThermoFit>{{10, -0.02, 2.5, 0, 0, 0, 0, -745, 4.4},
                                             {0, 0, 2.5, 1e-9, 2e-13, 3e-17, 4e-21, -745.1, 4.4}});
  CHECK(warnings(loaded).empty());
}

TEST_CASE("Chemkin: keywords may be short, in any case, and without END") {
  const std::string thermo = thermo_entry("H", "H   1") + thermo_entry("H2", "H   2");
  for (const std::string& text : {
           "elem\nh\nspecie\nH\nH2\ntherm\n" + thermo +
               "reac kelvins\n2H=H2 1 0 7\ntrans all\nH 0 1 2 0 0 0\n",
           "Reactions of hydrogen, by the thousand\nELEM H END SPEC H H2 H END\nTHERMO\n" + thermo +
               "ENDOFDATA\nREACTIONS KELVINS\n2H=H2 1 0 7\nEND\nNotes: k = A T^b\nH2=2H 1 0 0\n",
           "THERMO\n" + thermo +
               "END\nSPECIES H END\nSPECIES H2\nREACTIONS KELVINS MOLES MAXSP=8\n2H=H2 1 0 7",
       }) {
    CAPTURE(text);
    CHECK(load(text).data.species.size() == 2);
    check_rate(std::get<Arrhenius>(only_reaction(text).rate), 1e-3, 0, 7);
  }
  CHECK_SAYS(warnings(load("SPEC H H\nTHERMO\n" + thermo)),
             "input:1: the species 'H' is declared twice");
  CHECK_SAYS(warnings(load("SPEC H\nTHERMO\n" + thermo + "REAC\nEND\nprose")),
             "follows END, and is ignored");
}

TEST_CASE("Chemkin: elements") {
  const auto loaded = load("! Heavy\n!  water\nELEM OI / 18.5 /d E END\nSPEC W+ END\nTHERMO\n" +
                           thermo_entry("W+", "OI  1D   1TR  1E  -1"));
  CHECK(loaded.data.species[0].weight_kg_kmol ==
        near(18.5 + 2.0141017781 + 3.016049282 - 5.485799088728283e-4));
  CHECK(loaded.data.elements.at(3).symbol == "Tr");
  CHECK(loaded.data.description == "Heavy\nwater");
  CHECK_SAYS(warnings(loaded), "ELEMENTS lacks 'TR', which is added");
}

TEST_CASE("Chemkin: a bad file is refused with its line and cause") {
  const auto damaged = [](const char* old, const char* with) {
    return methane(replaced(entry, old, with));
  };
  const std::vector<std::pair<std::string, const char*>> cases{
      {damaged("CH4", "CH5"), "input:2: there is no thermo data for 'CH4'; did you mean 'CH5'?"},
      {damaged("C   1H   4", "  C       "), "input:5: expected a composition"},
      {damaged("C   1H   4 ", "C 1250H 812"), "input:5: the composition is out of its columns"},
      {damaged("C   1", "C  -1"), "negative count of C"},
      {damaged("C   1", "QQ  1"), "the element 'QQ' has no standard atomic weight"},
      {damaged("  4000.000", "    hot   "), "expected the highest temperature in columns 56 to 65"},
      {damaged("  4000.000", "   100.000"), "must ascend"},
      {damaged("9.00000000E+00", "9.OOOOOOOOE+00"), "input:7: expected 5 thermo coefficients"},
      {damaged(" 5.00000000E+00", "               "), "input:6: expected 5 thermo coefficients"},
      {methane(entry.substr(0, 162)), "input:5: the thermo entry is cut short"},
      {replaced(methane(entry), "THERMO", "SPAM\nEND\nTHERMO"),
       "input:3: expected ELEMENTS, SPECIES"},
      {replaced(methane(entry), "N O", "N/heavy/"), "input:1: expected an element and its weight"},
      {"ELEMENTS H END\nSPECIES H END\n", "no THERMO section, and no thermo file"},
      {"THERMO\n" + entry, "thermo data but no SPECIES"},
      {"SITE/PT/ SDEN/2.7E-9/\nPT(S)\nEND\n", "input:1: surface mechanisms"},
  };
  for (const auto& [text, cause] : cases) CHECK_SAYS(refusal(text), cause);

  const std::string nasa9(SourceFile(samples + "every_form.inp").text());
  CHECK_SAYS(refusal(replaced(nasa9, "7 -2.0", "7 -3.0")), "only the powers of T from -2 to 4");
  CHECK_SAYS(refusal(replaced(nasa9, "1000.000   6000", "1100.000   6000")),
             "does not start where");
}

}  // namespace
}  // namespace kindling::gas_inputs
