// Cantera YAML: phases, units, thermo models, and what is refused.
#include <cmath>

#include "formats/gas_inputs.hpp"
#include "formats/write_mechanism.hpp"
#include "mechanism/thermo_values.hpp"

namespace kindling::gas_inputs {
namespace {

constexpr double gas_constant_J_mol_K = 8.31446261815324;

Arrhenius rate_in(const std::string& units, const std::string& rate) {
  const std::string reaction = "- {equation: O + H2 => H + OH, rate-constant: " + rate + "}";
  return std::get<Arrhenius>(only_reaction(yaml(reaction) + "units: {" + units + "}").rate);
}

std::string with_thermo(const char* thermo) {
  return replaced(yaml(""), "{model: constant-cp, cp0: 20000}", thermo);
}

ThermoValues<double> values_at(double temperature_K, const char* thermo) {
  return thermo_values(load(with_thermo(thermo)).data.species[0].thermo.fits[0], temperature_K);
}

TEST_CASE("YAML: every rate form is read as its Chemkin twin is") {
  LoadedMechanism from_yaml = read_mechanism(samples + "every_form.yaml");
  CHECK(warnings(from_yaml).empty());
  const MechanismData from_chemkin = read_mechanism(samples + "every_form.inp").data;
  from_yaml.data.description = from_chemkin.description;
  CHECK(to_yaml(from_yaml.data) == to_yaml(from_chemkin));
}

TEST_CASE("YAML: units") {
  check_rate(rate_in("", "[2, 1, 8314.46261815324]"), 2, 1, 1);
  check_rate(rate_in("length: cm, quantity: mol, energy: kcal", "[2, 0, 1]"), 2e-3, 0,
             1000 * calorie_K);
  check_rate(rate_in("length: cm, quantity: molec, time: ms, activation-energy: K", "[1, 0, 3]"),
             6.02214076e23, 0, 3);
  check_rate(rate_in("", "{A: 60 L/mol/min, b: 0, Ea: 1 eV}"), 1, 0, 11604.518121550082);
  check_rate(rate_in("", "{A: 1 cm^3*mol^-1 / s, b: 0, Ea: 4.184 kJ/mol}"), 1e-3, 0,
             1000 * calorie_K);
  check_rate(rate_in("length: cm", "[1, 0, 0], units: {quantity: mol}"), 1e-3, 0, 0);
}

TEST_CASE("YAML: constant-cp, Shomate and another reference pressure") {
  const ThermoValues<double> plain = values_at(
      600,
      "{model: constant-cp, T0: 300 K, h0: 2 kJ/mol, s0: 50 J/mol/K, cp0: 3.0e4, T-max: .inf}");
  CHECK(plain.cp_over_R == near(30 / gas_constant_J_mol_K));
  CHECK(plain.h_over_RT == near((2000 + 30 * 300) / gas_constant_J_mol_K / 600));
  CHECK(plain.s_over_R == near((50 + 30 * std::log(2)) / gas_constant_J_mol_K));

  const ThermoValues<double> shomate = values_at(
      2000, "{model: Shomate, temperature-ranges: [300, 3000], data: [[20, 3, 6, 9, 8, 5, 100]]}");
  CHECK(shomate.cp_over_R == near((20 + 6 + 24 + 72 + 2) / gas_constant_J_mol_K));
  CHECK(shomate.h_over_RT == near((40 + 6 + 16 + 36 - 4 + 5) / gas_constant_J_mol_K / 2));
  CHECK(shomate.s_over_R ==
        near((20 * std::log(2) + 6 + 12 + 24 - 1 + 100) / gas_constant_J_mol_K));

  CHECK(values_at(300, "{model: constant-cp, reference-pressure: 1 bar}").s_over_R ==
        near(std::log(1e5 / 101325)));
}

TEST_CASE("YAML: a phase draws on sections of other files, in their units") {
  const std::string other = "'" + samples + "borrowed.yaml/";
  const std::string text = yaml(
      "",
      fmt::format("elements: [default: [O], {0}isotopes': [N]], skip-undeclared-elements: true, "
                  "species: [species: all, {0}nitrogen': [NO, N]], "
                  "reactions: [{0}steps': declared-species]",
                  other));
  const MechanismData data = load(text).data;
  REQUIRE(data.species.size() == 4);
  CHECK(data.species[2].name == "NO");
  CHECK(data.species[2].weight_kg_kmol == near(15 + 15.999));
  check_rate(std::get<Arrhenius>(only_reaction(text).rate), 1, 0, 5);
  CHECK_SAYS(refusal(replaced(text, "declared-species", "all")),
             "borrowed.yaml:11: the reaction type 'two-temperature-plasma' is not supported");
}

TEST_CASE("YAML: only the chosen phase matters") {
  const std::string text =
      replaced(yaml("- {equation: 2 H => H2, rate-constant: [1, 0, 0]}"), "phases:\n",
               "phases:\n- {name: dense, thermo: Redlich-Kwong}\n- {name: inert, thermo: "
               "ideal-gas, species: [AR]}\n");
  CHECK_SAYS(refusal(text),
             "input:2: the phase model 'Redlich-Kwong' is not supported, only ideal-gas; the phase "
             "'inert' is one");
  CHECK(load(text, {.phase = "inert"}).data.species.size() == 1);
  CHECK(load(text, {.phase = "inert"}).data.reactions.empty());
  CHECK(load(text, {.phase = "gas"}).data.reactions.size() == 1);
  CHECK_SAYS(refusal(text, {.phase = "air"}),
             "there is no phase 'air'; the file has dense, inert, gas");
}

TEST_CASE("YAML: colliders") {
  const std::string general =
      "- {equation: 2 H + M => H2 + M, rate-constant: [1, 0, 0], default-efficiency: 0.5, "
      "efficiencies: {XE: 3, H2: 2}}\n";
  const Collider collider =
      *only_reaction(yaml(general, "skip-undeclared-third-bodies: true")).collider;
  CHECK(collider.default_efficiency == 0.5);
  CHECK(collider.efficiencies == Terms{{H2, 2}});
  CHECK_SAYS(refusal(yaml(general)), "undeclared species 'XE'");

  const std::string named =
      "- {equation: 2 H + AR => H2 + AR, type: three-body, rate-constant: [1, 0, 0], efficiencies: "
      "{AR: 1}}\n";
  CHECK(only_reaction(yaml(named)).reactants == Terms{{H, 2}, {AR, 1}});
  const Reaction weighted = only_reaction(yaml(replaced(named, "AR: 1", "AR: 3")));
  CHECK(weighted.reactants == Terms{{H, 2}});
  CHECK(weighted.collider->efficiencies == Terms{{AR, 3}});

  const auto both = [&](const std::string& policy) {
    return yaml(replaced(general, "XE: 3, ", "") + named,
                "explicit-third-body-duplicates: " + policy);
  };
  CHECK_SAYS(warnings(load(both("warn"))), "for the collider 'AR'; both count");
  CHECK(load(both("modify-efficiency")).data.reactions[0].collider->efficiencies ==
        Terms{{H2, 2}, {AR, 0}});
  CHECK(warnings(load(both("mark-duplicate"))).empty());
  CHECK_SAYS(refusal(both("error")), "shares a collider");
}

TEST_CASE("YAML: Tsang falloff, merge keys, and a key that is repeated") {
  const auto loaded = load(yaml(R"(- &first
  equation: 2 H (+M) <=> H2 (+M)
  type: falloff
  low-P-rate-constant: [1, 0, 0]
  high-P-rate-constant: [2, 0, 0]
  Tsang: {A: 0.9, B: 1, B: -1.0e-4}
- {<<: *first, equation: 2 O (+M) <=> O2 (+M)})"));
  const Reaction& merged = loaded.data.reactions.at(1);
  CHECK(merged.products == Terms{{O2, 1}});
  CHECK(std::get<Tsang>(std::get<Falloff>(merged.rate).broadening).b_per_K == -1e-4);
  CHECK_SAYS(warnings(loaded), "input:9: the key 'B' is repeated");
}

TEST_CASE("YAML: a bad reaction is refused with its line and cause") {
  const std::vector<std::pair<std::string, const char*>> cases{
      {"2 H => H2", "input:4: the key 'rate-constant' is missing"},
      {"2H=>H2", "needs '<=>' or '=>', with blanks"},
      {"H H => H2", "expected ' + ' between 'H' and 'H'"},
      {"2 H => H2, rate-constant: [1]", "[A, b, Ea]"},
      {"2 H => H2, rate-constant: 5", "expected a mapping, but found '5'"},
      {"2 H => H2, rate-constant: [1, x, 0]", "'x' is not a number"},
      {"2 H => H2, rate-constant: [1 1/s, 0, 0]", "units of a rate coefficient of order 2"},
      {"2 H => H2, rate-constant: [1, 0, 5 m]", "units of an activation energy"},
      {"2 H => H2, rate-constant: [1, 0, 5 BTU]", "unknown unit 'BTU'"},
      {"2 H => H2, rate-constant: [-1, 0, 0]", "needs 'negative-A: true'"},
      {"2 H => H2, rate-constant: [1, 0, 0], duplicate: true", "has no partner"},
      {"2 H => H2, rate-constant: [1, 0, 0], duplicate: maybe", "must be true or false"},
      {"2 H <=> H2, orders: {H: 1}", "only an irreversible reaction"},
      {"2 H => H2, orders: {H: -1}", "needs 'negative-orders: true'"},
      {"2 H => H2, orders: {O: 1}", "needs 'nonreactant-orders: true'"},
      {"2 H => H2, type: three-body", "no third body"},
      {"2 H => H2, type: falloff", "go together"},
      {"2 H (+M) => H2 (+M)", "go together"},
      {"2 H (+AR) => H2 (+AR), type: falloff, efficiencies: {O: 2}", "names its collider"},
      {"2 H + M => H2 + M, type: pressure-dependent-Arrhenius", "cannot have '+ M'"},
      {"2 H => H2, type: pressure-dependent-Arrhenius, rate-constants: []", "is empty"},
      {"2 H => H2, type: Chebyshev, temperature-range: [1, 2], pressure-range: [1, 2], data: [[1], "
       "[1, 2]]",
       "differ in length"},
      {"2 H => H2, type: linear-Burke", "the key 'colliders' is missing"},
      {"2 H => H2, type: linear-Burke, colliders: [{name: H}]", "the first collider must be M"},
      {"2 H => H2, type: linear-Burke, colliders: [{name: M, type: elementary}]",
       "a collider's type is"},
      {"2 H => H2, type: two-temperature-plasma", "'two-temperature-plasma' is not supported"},
      {"2 H => H2, sticking-coefficient: [1, 0, 0]", "surface reactions"},
  };
  for (const auto& [text, cause] : cases)
    CHECK_SAYS(refusal(yaml("- {equation: " + text + "}")), cause);
}

TEST_CASE("YAML: a comment may hold any character, and an empty line a tab") {
  const std::string reaction = "- {equation: H + O2 <=> O + OH, rate-constant: [1, 0, 0]}\n";
  const std::string notes = "\t\n \t# \x01 \u0096 \u0085 more: [ \u2028 more: [\n";
  CHECK(load(yaml(reaction + notes)).data.reactions.size() == 1);
  CHECK_SAYS(refusal(notes + yaml("", "species: [H, H]")), "input:4: the species");
}

TEST_CASE("YAML: a bad file is refused with its line and cause") {
  const std::vector<std::pair<std::string, const char*>> cases{
      {"description: no mechanism", "the file has no 'phases'"},
      {"phases:\n- name: [gas\n", "invalid YAML"},
      {"phases:\n- name: gas\n\tthermo: ideal-gas\n", "indent with spaces, not tabs"},
      {yaml("") + "---\nmore: 1\n", "a second YAML document"},
      {"phases: &loop [*loop]", "must come after all of its anchor's value"},
      {"phases:\n- name: 'gas\n  thermo: ideal-gas\n",
       "input:2: a quote from here on is never closed"},
      {yaml("", "species: [H, H]"), "input:2: the species 'H' is listed twice"},
      {yaml("", "species: [H, OHH]"), "'OHH' is not defined; did you mean 'OH'?"},
      {yaml("", "elements: [H, O]"), "input:11: 'Ar' is not among the phase's elements"},
      {yaml("", "reactions: [more]"), "there is no section 'more'"},
      {yaml("", "reactions: [absent.yaml/reactions]"), "'absent.yaml' is neither beside this file"},
      {replaced(yaml(""), "kinetics: gas", "kinetics: surface"),
       "kinetics model 'surface' is not supported"},
      {replaced(yaml(""), "kinetics: gas", "reactions: all"), "needs 'kinetics: gas'"},
      {yaml("") + "units: {length: s}", "'s' does not have the units of length"},
      {yaml("") + "units: {lenght: cm}", "the unit of 'lenght' cannot be set"},
      {with_thermo("{model: piecewise-Gibbs}"), "thermo model 'piecewise-Gibbs' is not supported"},
      {with_thermo("{model: NASA7, temperature-ranges: [1, 2], data: [[1]]}"),
       "expected 7 coefficients"},
      {with_thermo("{model: NASA9, temperature-ranges: [1, 2], data: []}"), "cannot bound 0 rows"},
  };
  for (const auto& [text, cause] : cases) CHECK_SAYS(refusal(text), cause);
}

}  // namespace
}  // namespace kindling::gas_inputs
