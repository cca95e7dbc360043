// Small gas mechanisms for the tests of the readers and writers, and ways to look at the result.
#pragma once

#include <doctest/doctest.h>
#include <fmt/format.h>
#include <kindling/error.hpp>

#include <string>
#include <string_view>
#include <vector>

#include "formats/read_mechanism.hpp"

namespace kindling::gas_inputs {

inline const std::string samples = KINDLING_SOURCE_DIR "/tests/formats/samples/";

// The activation temperature of 1 cal/mol.
inline constexpr double calorie_K = 4.184 / 8.31446261815324;

inline doctest::Approx near(double value) { return doctest::Approx(value).epsilon(1e-13).scale(0); }

inline LoadedMechanism load(const std::string& text, const LoadOptions& options = {}) {
  return read_mechanism(SourceFile("input", text), options);
}

// The message that loading is refused with.
inline std::string refusal(const std::string& text, const LoadOptions& options = {}) {
  try {
    load(text, options);
  } catch (const Error& error) {
    return error.what();
  }
  return "not refused";
}

inline std::string warnings(const LoadedMechanism& mechanism) {
  std::string all;
  for (const std::string& warning : mechanism.warnings) all += warning + '\n';
  return all;
}

inline doctest::String text_of(const std::string& text) { return text.c_str(); }
#define CHECK_SAYS(message, words) \
  CHECK(gas_inputs::text_of(message) == doctest::Contains(gas_inputs::text_of(words)))

inline std::string replaced(std::string text, std::string_view old, std::string_view with) {
  const std::size_t at = text.find(old);
  REQUIRE_MESSAGE(at != std::string::npos, "the sample lacks ", std::string(old));
  return text.replace(at, old.size(), with);
}

// A NASA-7 entry with the same constant heat capacity in both ranges.
inline std::string thermo_entry(std::string_view name, std::string_view composition,
                                double cp = 2.5) {
  return fmt::format(
      "{0:<24}{1:<20}G   300.000  5000.000 1000.00      1\n"
      "{2:15.8E}{3:15.8E}{3:15.8E}{3:15.8E}{3:15.8E}    2\n"
      "{3:15.8E}{3:15.8E}{2:15.8E}{3:15.8E}{3:15.8E}    3\n"
      "{3:15.8E}{3:15.8E}{3:15.8E}{3:15.8E}                   4\n",
      name, composition, cp, 0.0);
}

// The species of chemkin() and yaml(), in order.
enum : std::size_t { H, H2, O, O2, OH, AR };

// The reactions start on line 4.
inline std::string chemkin(std::string_view reactions, std::string_view units = "") {
  return fmt::format(
             "ELEMENTS H O AR END\nSPECIES H H2 O O2 OH AR END\nREACTIONS {}\n{}\nEND\nTHERMO\n",
             units, reactions) +
         thermo_entry("H", "H   1") + thermo_entry("H2", "H   2") + thermo_entry("O", "O   1") +
         thermo_entry("O2", "O   2") + thermo_entry("OH", "O   1H   1") +
         thermo_entry("AR", "AR  1");
}

// Isomers with these names, so that any reaction that keeps the number of molecules is balanced.
inline std::string chemkin_isomers(const std::vector<std::string>& names,
                                   std::string_view reactions) {
  std::string species;
  std::string thermo;
  for (const std::string& name : names) {
    species += name + '\n';
    thermo += thermo_entry(name, "C   1");
  }
  return fmt::format("ELEM C END\nSPEC\n{}END\nTHERMO\n{}END\nREAC\n{}\nEND\n", species, thermo,
                     reactions);
}

// The reactions start on line 4. `phase` adds to the phase's keys.
inline std::string yaml(std::string_view reactions, std::string_view phase = "") {
  return fmt::format(R"(phases:
- {{name: gas, thermo: ideal-gas, kinetics: gas, {}}}
reactions:
{}
species:
- {{name: H, composition: {{H: 1}}, thermo: &plain {{model: constant-cp, cp0: 20000}}}}
- {{name: H2, composition: {{H: 2}}, thermo: *plain}}
- {{name: O, composition: {{O: 1}}, thermo: *plain}}
- {{name: O2, composition: {{O: 2}}, thermo: *plain}}
- {{name: OH, composition: {{O: 1, H: 1}}, thermo: *plain}}
- {{name: AR, composition: {{Ar: 1}}, thermo: *plain}}
)",
                     phase, reactions);
}

inline Reaction only_reaction(const std::string& text) {
  const MechanismData data = load(text).data;
  REQUIRE(data.reactions.size() == 1);
  return data.reactions.front();
}

inline void check_rate(const Arrhenius& rate, double a_si, double b, double activation_K) {
  const auto is_near = [](double x, double y) { return x == y || x == near(y); };
  INFO(rate.pre_exponential_si, " ", rate.temperature_exponent, " ", rate.activation_temperature_K);
  CHECK(is_near(rate.pre_exponential_si, a_si));
  CHECK(rate.temperature_exponent == b);
  CHECK(is_near(rate.activation_temperature_K, activation_K));
}

using Terms = std::vector<Term>;

}  // namespace kindling::gas_inputs
