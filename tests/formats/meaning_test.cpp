// Corners of Chemkin and YAML, held against closed forms of what those programs compute.
#include <kindling/kindling.hpp>

#include <cmath>
#include <sstream>

#include "formats/gas_inputs.hpp"
#include "formats/write_mechanism.hpp"
#include "support/scratch_folder.hpp"

namespace kindling::gas_inputs {
namespace {

constexpr double gas_constant = 8314.46261815324;

struct Progress {
  double forward = 0;  // of all reactions together
  double reverse = 0;
};

// All six species have the concentration c, in kmol/m3. The rates are NaN if the cell fails.
Progress progress(const std::string& text, double c = 1e-3, double T = 1000) {
  test::ScratchFolder folder;
  const Mechanism mechanism(folder.write("mechanism", text));
  std::vector<double> species(6, c);
  std::vector<double> forward(mechanism.reaction_count());
  std::vector<double> reverse(forward);
  Status status = Status::ok;
  Solver(mechanism, {.basis = Basis::concentrations})
      .reaction_rates(
          {.count = 1, .temperature_K = {&T}, .species = {species.data()}, .status = {&status}},
          {forward.data()}, {reverse.data()});
  Progress sum;
  for (std::size_t r = 0; r < forward.size(); ++r)
    sum = {sum.forward + forward[r], sum.reverse + reverse[r]};
  return status == Status::ok ? sum : Progress{NAN, NAN};
}

double at_atm(double atm, double T = 1000) { return atm * 101325 / (gas_constant * T) / 6; }
doctest::Approx close(double value) { return doctest::Approx(value).epsilon(1e-10).scale(0); }

TEST_CASE("Chemkin: with FORD or RORD, the reverse rate is formed in moles and centimetres") {
  const double plain = progress(chemkin("H2+O=H+OH 1e10 0 0")).reverse;
  constexpr double c_mol_cm3 = 1e-6;
  CHECK(progress(chemkin("H2+O=H+OH 1e10 0 0\nFORD/H2 2.5/")).reverse == close(plain));
  CHECK(progress(chemkin("H2+O=H+OH 1e10 0 0\nRORD/OH 2/")).reverse == close(plain * c_mol_cm3));
}

TEST_CASE("Chemkin: the mixture rule weights each bath gas's rate by its mole fraction") {
  const std::string text = chemkin(
      "2H(+M)=>H2(+M) 1e12 0 0\nLowMX/1e17 0 0/ TroeMX/0.5 1e-30 1e30/ LOWSP/AR 3e17 0 0/ H2/4/");
  const double third_body = 9e-6;  // mol/cm3
  const double pr = 1e17 * third_body / 1e12;
  const double log_fc = std::log10(0.5);
  const double x = std::log10(pr) - 0.4 - 0.67 * log_fc;
  const double broadening =
      std::pow(0.5, 1 / (1 + std::pow(x / (0.75 - 1.27 * log_fc - 0.14 * x), 2)));
  const double k = 1e12 * (5 * broadening * pr / (1 + pr) + 3 * pr / (1 + 3 * pr)) / 6;
  CHECK(progress(text).forward == close(k * 1e-12 * 1e3));
  CHECK(progress(to_chemkin(load(text).data)).forward == close(k * 1e-12 * 1e3));
  CHECK_THROWS_WITH(to_yaml(load(text).data), doctest::Contains("mixture rule"));
}

TEST_CASE("PLOG tables of any sign") {
  const auto k = [](const std::string& lines, double atm, double T = 1000) {
    return progress(chemkin("H2=>2H 1 0 0\n" + lines), at_atm(atm, T), T).forward / at_atm(atm, T);
  };
  const std::string first = "PLOG/0.1 4 0 0/ PLOG/10 1 0 0/ DUP\nH2=>2H 1 0 0\nDUP ";
  CHECK(k(first + "PLOG/0.1 -3 0 0/ PLOG/10 3 0 0/", 1) == close(2));
  CHECK(k(first + "PLOG/0.5 -1 0 0/ PLOG/2 -0.25 0 0/", 1) == close(1.5));
  CHECK(k("PLOG/0.1 0 0 0/ PLOG/1 2 0 0/ PLOG/100 8 0 0/", 10) == close(4));
  const std::string negative_when_hot = "PLOG/0.1 3 0 0/ PLOG/0.1 -0.002 1 0/ PLOG/1 5 0 0/";
  CHECK(k(negative_when_hot, 0.1) == close(1));
  CHECK(k(negative_when_hot, 1, 2000) == close(5));
  CHECK(std::isnan(k(negative_when_hot, 0.5, 2000)));
}

TEST_CASE("Chemkin: M, zero coefficients, units and repeats") {
  const std::string with_m =
      replaced(chemkin("2H+M=H2+M 1 0 0"), "OH AR", "OH AR M") + thermo_entry("M", "AR  1");
  CHECK(only_reaction(with_m).collider);
  CHECK(only_reaction(chemkin("2H=H2+0O 1 0 0")).products == Terms{{H2, 1}});
  CHECK(std::get<Arrhenius>(only_reaction(chemkin("2H=H2 1 0 1", "KCAL/")).rate)
            .activation_temperature_K == near(1e3 * calorie_K));
  CHECK_SAYS(refusal(chemkin("2H(+M)=H2(+M) 1 0 0\nLOW/1 0 0/\nLOW/2 0 0/")),
             "input:6: 'LOW' is given twice");
  CHECK_SAYS(refusal(chemkin("2H=>H2 1 0 0\nFORD/H 1/ FORD/H 2/")), "given twice");
}

TEST_CASE("Chemkin: thermo with several ranges, a packed composition and the database's seam") {
  const auto range = [](double cp) {
    return fmt::format("{0:15.8E}{1:15.8E}{1:15.8E}{1:15.8E}{1:15.8E}\n{1:15.8E}{1:15.8E}\n", cp,
                       0.0);
  };
  const std::string usual = thermo_entry("OH", "O   1H   1");
  const std::string header = usual.substr(0, 80);
  const Species species = load(replaced(chemkin(""), usual,
                                        header + "&\nO   1H   1\nTEMP 200 900 2000 6000\n" +
                                            range(5) + range(4) + range(3)))
                              .data.species[OH];
  CHECK(species.atoms == std::vector<double>{1, 1, 0});
  CHECK(species.thermo.bounds_K == std::vector<double>{200, 900, 2000, 6000});
  CHECK(species.thermo.fits[0][2] == 3);
  CHECK(species.thermo.fits[2][2] == 5);

  test::ScratchFolder folder;
  const auto database = folder.write("therm.dat", "THERMO\n300 1500 5000\nEND\n");
  const std::string blank = replaced(chemkin(""), "1000.00", "       ");
  CHECK(load(blank, {.thermo = database}).data.species[H].thermo.bounds_K[1] == 1500);
}

TEST_CASE("YAML: multipliers, a missing Ea and colliders") {
  const std::string two =
      "- {equation: H2 => 2 H, rate-constant: {A: 8, b: 0}}\n- {equation: O2 => 2 O, "
      "rate-constant: [100, 0]}";
  CHECK(progress(yaml(two, "rate-multipliers: {default: 2, '0': 0.25}")).forward == close(0.202));
  CHECK(progress(yaml(two, "rate-multipliers: {'1': 0}")).forward == close(0.008));
  CHECK(progress(yaml("- {equation: 2 O + O2 => 2 O2, rate-constant: [1, 0, 0], orders: {O2: 2}, "
                      "nonreactant-orders: true}"))
            .forward == close(1e-15));
  const std::string krypton = "- {equation: 2 O + KR => O2 + KR, rate-constant: [1, 0, 0]}";
  CHECK(load(yaml(krypton, "skip-undeclared-third-bodies: true")).data.reactions.empty());
  CHECK_SAYS(refusal(yaml(krypton)), "undeclared species 'KR'");
}

TEST_CASE("YAML: a slip is refused, and a note is not") {
  const std::string start = "- equation: 2 H + M => H2 + M\n  rate-constant: {A: 1, b: 0";
  CHECK_SAYS(refusal(yaml(start + "}\n  efficiency: {O2: 5}")),
             "input:6: unknown key 'efficiency'");
  CHECK_SAYS(refusal(yaml(start + "}\n  default_efficiency: 0")),
             "did you mean 'default-efficiency'");
  CHECK_SAYS(refusal(yaml(start + ", E: 5}")), "did you mean 'Ea'");
  CHECK_SAYS(refusal(yaml(start + "}", "rate-multiplier: {default: 2}")),
             "did you mean 'rate-multipliers'");
  CHECK_SAYS(refusal(yaml(start + "}\n  note: \"Smith 1999")),
             "input:6: a quote from here on is never closed");
  CHECK(load(yaml(start + "}\n  note: fine\n  id: 7\n  source: Smith")).warnings.empty());
}

TEST_CASE("convert keeps transport data, stays within 80 columns and marks only true duplicates") {
  test::ScratchFolder folder;
  std::string table;
  for (const char* name : {"H", "H2", "O", "O2", "OH", "AR"})
    table += fmt::format("{} 1 38.5 2.92 0 0.79 280\n", name);
  const std::string text = chemkin(
      "H2+O2+O+H=2OH+O+H 1.2345678901234567e13 0.12345678901234567 15286.123456789012\n"
      "2H=>H2 1 0 0\nDUP\nH2=>2H 1 0 0\nDUP",
      "KJOULES/MOLE MOLECULES");
  const MechanismData data =
      load(text, {.transport = folder.write("tran.dat", table + "H 0 1 1 1 1 1\n")}).data;
  const std::string written = to_chemkin(load(to_yaml(data)).data);
  std::istringstream lines(written);
  for (std::string line; std::getline(lines, line);) CHECK(line.size() <= 80);
  CHECK(written.find("DUP") == std::string::npos);
  CHECK(progress(written).forward == close(progress(text).forward));
  CHECK(load(written).data.species[H].transport->values ==
        std::array{38.5, 2.92, 0.0, 0.79, 280.0});
  CHECK_SAYS(
      refusal(text, {.transport = folder.write("short.dat", table.substr(table.find("H2")))}),
      "no transport data for 'H'");
}

}  // namespace
}  // namespace kindling::gas_inputs
