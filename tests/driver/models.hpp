// Small models whose answers are known, written to a scratch folder and loaded.
#pragma once

#include <fmt/format.h>

#include <string>

#include "solver/fixtures.hpp"
#include "support/scratch_folder.hpp"

namespace kindling::test {

struct Outcome {
  Numbers y;
  Status status = Status::ok;
  Statistics statistics;
};

// One cell of a KPP model, or of a gas in an isothermal reactor, in concentrations.
inline Outcome advance_one(const Mechanism& mechanism, Numbers y, double dt, Options options = {}) {
  options.reactor = Reactor::isothermal;
  options.basis = Basis::concentrations;
  Outcome outcome{.y = std::move(y)};
  double T = 1000;
  outcome.statistics = Solver(mechanism, options)
                           .advance({.count = 1,
                                     .temperature_K = {&T},
                                     .species = {outcome.y.data()},
                                     .status = {&outcome.status}},
                                    dt);
  return outcome;
}

class Models : public ScratchFolder {
 public:
  // Each letter of `species` is one, and all must take part.
  Mechanism kpp(std::string_view species, std::string_view equations, std::string_view more = "") {
    std::string text = "#DEFVAR\n";
    for (const char name : species) text += fmt::format("{} = IGNORE;\n", name);
    return Mechanism(
        write("model.kpp", fmt::format("{}{}\n#EQUATIONS\n{}\n", text, more, equations)));
  }

  // The isomers A, B, C and D, without a heat of reaction. The reactions are lines of YAML.
  Mechanism isomers(std::string_view reactions) {
    std::string text =
        "units: {length: m, quantity: kmol, activation-energy: K}\n"
        "phases: [{name: gas, thermo: ideal-gas, kinetics: gas, species: all}]\nspecies:\n";
    for (const char name : std::string_view("ABCD")) {
      text += fmt::format("- {{name: {}, composition: {{Ar: 1}}, ", name);
      text += "thermo: {model: constant-cp, cp0: 2.1e+4}}\n";
    }
    return Mechanism(write("isomers.yaml", fmt::format("{}reactions:\n{}\n", text, reactions)));
  }

  // Methane's species burn in two steps, with the orders of Westbrook and Dryer (1981).
  Mechanism two_step_methane() {
    return Mechanism(write("two_step.yaml",
                           R"(
units: {length: cm, quantity: mol, activation-energy: cal/mol}
phases:
- {name: gas, thermo: ideal-gas, kinetics: gas,
   species: [{)" KINDLING_SOURCE_DIR
                           R"(/mechanisms/gri30.yaml/species: [CH4, O2, CO, CO2, H2O, N2]}]}
reactions:
- {equation: CH4 + 1.5 O2 => CO + 2 H2O, rate-constant: {A: 2.8e+9, b: 0, Ea: 48400},
   orders: {CH4: -0.3, O2: 1.3}, negative-orders: true}
- {equation: CO + 0.5 O2 => CO2, rate-constant: {A: 3.98e+14, b: 0, Ea: 40000},
   orders: {O2: 0.25, H2O: 0.5}, nonreactant-orders: true}
- {equation: CO2 => CO + 0.5 O2, rate-constant: {A: 5.0e+8, b: 0, Ea: 40000}}
)"));
  }
};

inline std::string yaml_reaction(std::string_view equation, double k, std::string_view more = "") {
  return fmt::format("- {{equation: {}, rate-constant: {{A: {:e}, b: 0, Ea: 0}}, {}}}\n", equation,
                     k, more);
}

}  // namespace kindling::test
