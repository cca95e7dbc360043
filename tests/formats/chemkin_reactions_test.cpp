// The REACTIONS section of a Chemkin file: equations, units, rate forms and their refusals.
#include "formats/gas_inputs.hpp"

namespace kindling::gas_inputs {
namespace {

Arrhenius elementary(std::string_view reaction, std::string_view units = "") {
  return std::get<Arrhenius>(only_reaction(chemkin(reaction, units)).rate);
}

TEST_CASE("Chemkin: every rate form arrives in SI units") {
  const LoadedMechanism loaded = read_mechanism(samples + "every_form.inp");
  const std::vector<Reaction>& reactions = loaded.data.reactions;
  CHECK(warnings(loaded).empty());
  REQUIRE(reactions.size() == 10);
  check_rate(std::get<Arrhenius>(reactions[0].rate), 38.7, 2.7, 6260 * calorie_K);
  check_rate(std::get<Arrhenius>(reactions[1].rate), -0.12, 2.7, 6260 * calorie_K);
  check_rate(std::get<Arrhenius>(reactions[2].rate), 1.2e11, -1, 0);
  CHECK(reactions[2].collider->efficiencies == Terms{{H2, 2.4}, {6, 0}});
  CHECK(reactions[3].products == Terms{{OH, 1}, {AR, 1}});
  CHECK_FALSE(reactions[3].collider);

  const auto& troe = std::get<Falloff>(reactions[4].rate);
  check_rate(troe.low, 1e12, -1, 0);
  check_rate(troe.high, 1e10, 0, 0);
  CHECK(std::get<Troe>(troe.broadening).t3_K == 94);
  CHECK(std::get<Troe>(troe.broadening).t2_K == 5182);
  CHECK(std::get<Sri>(std::get<Falloff>(reactions[5].rate).broadening).e == 0.2);
  CHECK(reactions[5].collider->default_efficiency == 0);
  CHECK(reactions[5].collider->efficiencies == Terms{{6, 1}});

  const auto& activated = std::get<Falloff>(reactions[6].rate);
  CHECK(activated.chemically_activated);
  check_rate(activated.low, 4e7, 0.5, 1000 * calorie_K);
  check_rate(activated.high, 5e4, 1, 2000 * calorie_K);

  const auto& plog = std::get<Plog>(reactions[7].rate);
  REQUIRE(plog.levels.size() == 2);
  CHECK(plog.levels[1].pressure_Pa == 1013250);
  check_rate(plog.levels[1].terms.at(1), -1e9, 0, 43000 * calorie_K);

  const auto& chebyshev = std::get<Chebyshev>(reactions[8].rate);
  CHECK(chebyshev.coefficients.at(0).at(0) == near(5.25));
  CHECK(chebyshev.coefficients.at(1) == std::vector{1.97, 1.03, 0.007});
  CHECK(chebyshev.max_pressure_Pa == 10132500);
  CHECK_FALSE(reactions[8].collider);

  CHECK(reactions[9].forward_orders == Terms{{H2, 0.25}, {O2, -0.5}, {AR, 1.5}});
  check_rate(std::get<Arrhenius>(reactions[9].rate), 6e11 * 0.1778279410038923, 0,
             30000 * calorie_K);
}

TEST_CASE("Chemkin: units, for the section and for one reaction") {
  constexpr std::string_view reaction = "O+H2=H+OH 1 0 1";
  check_rate(elementary(reaction, "cal/mol moles"), 1e-3, 0, calorie_K);
  check_rate(elementary(reaction, "KCAL/MOLE"), 1e-3, 0, 1000 * calorie_K);
  check_rate(elementary(reaction, "JOULES/MOLE"), 1e-3, 0, calorie_K / 4.184);
  check_rate(elementary(reaction, "KJOU"), 1e-3, 0, 1000 * calorie_K / 4.184);
  check_rate(elementary(reaction, "EVOLTS"), 1e-3, 0, 11604.518121550082);
  check_rate(elementary(reaction, "MOLECULES KELVINS"), 6.02214076e20, 0, 1);
  check_rate(elementary("O+H2=H+OH 1 0 1\nunits /KCAL/MOLE mol /", "MOLEC KELV"), 1e-3, 0,
             1000 * calorie_K);
}

TEST_CASE("Chemkin: the ways that a reaction's line is typed") {
  for (const char* line : {"O + H2 <=> H + OH\t2.0E+03\t0.5\t10",
                           "o+h2=h+oh 2.0d3 .5 10. ! note = 1", "O+H2=H+OH 2.0E 03 0.5 1.0+01",
                           "O+H2= &\n H+OH 2.0 E+3 0.5 10", "O+H2=H+OH 2000, 0.5, 10"}) {
    CAPTURE(line);
    const Reaction reaction = only_reaction(chemkin(line));
    CHECK(reaction.reversible);
    CHECK(reaction.reactants == Terms{{O, 1}, {H2, 1}});
    check_rate(std::get<Arrhenius>(reaction.rate), 2, 0.5, 10 * calorie_K);
  }
  CHECK_SAYS(warnings(load(chemkin("O+h2=H+OH 1 0 0"))),
             "input:4: 'h2' is read as the species 'H2'");
  const Reaction lumped = only_reaction(chemkin("H2+.25O2+2.5E-1O2=>1.OH+1 H 1 0 0"));
  CHECK(lumped.reactants == Terms{{H2, 1}, {O2, 0.5}});
  CHECK_FALSE(lumped.reversible);
}

TEST_CASE("Chemkin: names that look like syntax") {
  const std::vector<std::string> names{"A", "A+", "2A", "B=C", "D(1,3)*", "E)", "LOW", "a"};
  const auto reaction = [&](std::string_view text) {
    return only_reaction(chemkin_isomers(names, text));
  };
  CHECK(reaction("A++A=2B=C 1 0 0").reactants == Terms{{1, 1}, {0, 1}});
  CHECK(reaction("A++A=2B=C 1 0 0").products == Terms{{3, 2}});
  CHECK(reaction("2A=a 1 0 0").reactants == Terms{{2, 1}});
  CHECK(reaction("2A=a 1 0 0").products == Terms{{7, 1}});
  CHECK(reaction("A+(+E))=D(1,3)*(+E)) 1 0 0\nLOW/1 0 0/").collider->efficiencies == Terms{{5, 1}});
  CHECK(reaction("A(+M)=a(+M) 1 0 0\nLOW/1 0 0/\nB=C/2/ LOW/3/").collider->efficiencies ==
        Terms{{3, 2}, {6, 3}});
}

TEST_CASE("Chemkin: loosely written falloff") {
  const auto loaded = load(chemkin(
      "H(+ m)+O=OH( + M ) 1 0 0\nlow / 1, 0, 0 /troe/0.9, 0, -358., 1.0+100/\nH2/2/, AR / 0.5"));
  const Reaction& reaction = loaded.data.reactions.at(0);
  const auto troe = std::get<Troe>(std::get<Falloff>(reaction.rate).broadening);
  CHECK(reaction.reactants == Terms{{H, 1}, {O, 1}});
  CHECK(std::vector{troe.a, troe.t3_K, troe.t1_K, *troe.t2_K} ==
        std::vector{0.9, 0.0, -358.0, 1e100});
  CHECK(reaction.collider->efficiencies == Terms{{H2, 2}, {AR, 0.5}});
  CHECK_SAYS(warnings(loaded), "input:6: the closing slash of 'AR' is missing");

  const auto broadening = [](const std::string& line) {
    return std::get<Falloff>(only_reaction(chemkin("2H(+M)=H2(+M) 1 0 0\nLOW/1 0 0/" + line)).rate)
        .broadening;
  };
  CHECK(std::holds_alternative<Lindemann>(broadening("")));
  CHECK_FALSE(std::get<Troe>(broadening("TROE/0.5 1 2/")).t2_K);
  CHECK_FALSE(std::get<Troe>(broadening("TROE/0.5 1 2 0/")).t2_K);
  CHECK(std::get<Sri>(broadening("SRI/0.5 1 2/")).d == 1);
}

TEST_CASE("Chemkin: REV stays in its reaction, in the units of the reverse order") {
  const Reaction reaction = only_reaction(chemkin("H2+M=2H+M 1 0 0\nREV/1E6 1 2/"));
  CHECK(reaction.reversible);
  check_rate(reaction.reverse_rate.value(), 1, 1, 2 * calorie_K);
  const Reaction ordered = only_reaction(chemkin("H2=2H 1 0 0\nREV/5 0 0/ RORD/H 1/ FORD/H2 1/"));
  check_rate(ordered.reverse_rate.value(), 5, 0, 0);
  CHECK(ordered.reverse_orders == Terms{{H, 1}});
  CHECK(ordered.forward_orders.empty());
  const Reaction one_way = only_reaction(chemkin("H2(+M)=2H(+M) 1 0 0\nLOW/1 0 0/ REV/0 0 0/"));
  CHECK_FALSE(one_way.reversible);
  CHECK_FALSE(one_way.reverse_rate);
}

TEST_CASE("Chemkin: PLOG is sorted, and M does not multiply it") {
  const auto loaded = load(chemkin("2H+M=H2+M 1 0 0\nPLOG/10 2E3 0 0/\nPLOG/1 1E3 0 0/"));
  const Reaction& reaction = loaded.data.reactions.at(0);
  CHECK_FALSE(reaction.collider);
  check_rate(std::get<Plog>(reaction.rate).levels.at(0).terms.at(0), 1, 0, 0);
  CHECK_SAYS(warnings(loaded), "its collider is ignored");
}

TEST_CASE("Chemkin: each choice is warned of") {
  const auto warned = [](std::string_view text) { return warnings(load(chemkin(text))); };
  CHECK_SAYS(warned("2H=H2 1 0 0\nAR/2/"), "the efficiencies are ignored");
  CHECK_SAYS(warned("2H+M=H2+M 1 0 0\nAR/2/ AR/3/"), "'AR' is given twice; the last counts");
  CHECK_SAYS(warned("2H=>H2 1 0 0\nREV/1 0 0/"), "REV makes the reaction reversible");
  CHECK_SAYS(warned("2H=>H2 1 0 0\nRORD/H2 2/"), "RORD is ignored");
  CHECK_SAYS(warned("2H=H2 1 0 0\nCHEB/1 1 5/"), "without TCHEB");
  CHECK_SAYS(warned("2H=H2 1 0 0\nDUP"), "has no partner");
  CHECK_SAYS(warned("2H=H2+hv 1 0 0"), "taken as irreversible");
  CHECK_FALSE(only_reaction(chemkin("2H=H2+HV 1 0 0")).reversible);
}

TEST_CASE("Chemkin: a bad reaction is refused with its line and cause") {
  const std::vector<std::pair<const char*, const char*>> cases{
      {"O+H2=H+OHH 1 0 0", "input:4: undeclared species 'OHH'; did you mean 'OH'?"},
      {"2H(+XE)=H2(+XE) 1 0 0", "undeclared collider 'XE'"},
      {"2H+M=H2+M 1 0 0\nN2/2/", "input:5: undeclared species 'N2'"},
      {"2H<->H2 1 0 0", "input:4: expected a reaction"},
      {"2H=H2 1 0 0\nO + O -> O2 1 0 0", "input:5: 'O' is not a keyword, and a reaction needs"},
      {"2H<=H2 1 0 0", "expected one of the arrows"},
      {"2H=H2=H2 1 0 0", "unexpected '=H2'"},
      {"=H2 1 0 0", "no reactants"},
      {"2H+=H2 1 0 0", "a species is missing"},
      {"2H = H2 1 0", "expected the numbers A, b and E"},
      {"2H=H2 1,5 0 0", "found '1,5'"},
      {"2H+M=H2 1 0 0", "the same on both sides"},
      {"2H(+M)=H2(+AR) 1 0 0", "the same on both sides"},
      {"2H+M(+M)=H2+M(+M) 1 0 0", "only one third body"},
      {"H2+HV=>2H 1 0 0", "photolysis"},
      {"2H(+M)=H2(+M) 1 0 0\nTROE/1 2 3/", "needs LOW or HIGH"},
      {"2H=H2 1 0 0\nLOW/1 0 0/", "need (+M)"},
      {"2H(+M)=H2(+M) 1 0 0\nLOW/1 0/",
       "input:5: 'LOW' takes 3 numbers between slashes, but has 2"},
      {"2H(+M)=H2(+M) 1 0 0\nLOW/1 0 0/ TROE/0,5 1 2/", "decimal comma"},
      {"2H(+M)=H2(+M) 1 0 0\nLOW/1 0 0/ TORE/1 2 3/", "did you mean 'TROE'?"},
      {"2H(+M)=H2(+M) 1 0 0\nLOW/1 0 0/ TROE/1 2 3/ SRI/1 2 3/", "both TROE and SRI"},
      {"2H(+M)=H2(+M) 1 0 0\nLOW/1 0 0/ REV/1 0 0/", "REV on a pressure-dependent reaction"},
      {"2H=H2 1 0 0\nLT/1 2/", "Landau-Teller"},
      {"2H=H2 1 0 0\nPLOG/1 1 0 0/ CHEB/1 1 1/", "only one of"},
      {"2H=H2 1 0 0\nPLOG/0 1 0 0/", "pressure must be positive"},
      {"2H=H2 1 0 0\nCHEB/2 2 1 2 3/", "announces 2 by 2 coefficients, but has 3"},
      {"2H=H2 1 0 0\nFORD/H/", "takes a species and its order"},
  };
  for (const auto& [text, cause] : cases) CHECK_SAYS(refusal(chemkin(text)), cause);
  CHECK_SAYS(refusal(chemkin("", "BTU")), "input:3: unknown unit 'BTU'");
}

}  // namespace
}  // namespace kindling::gas_inputs
