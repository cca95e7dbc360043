// Small KPP models for the tests of the reader, and ways to look at the result.
#pragma once

#include <doctest/doctest.h>
#include <kindling/kindling.hpp>

#include <algorithm>
#include <cmath>
#include <map>

#include "formats/read_mechanism.hpp"
#include "mechanism/formula_inputs.hpp"
#include "support/scratch_folder.hpp"

namespace kindling::kpp_inputs {

using test::ScratchFolder;
using Names = std::vector<std::string>;
using Terms = std::vector<Term>;
using Values = std::map<std::string, double>;

inline const std::string abc = "#DEFVAR A = IGNORE; B = IGNORE; C = IGNORE;\n";

inline LoadedMechanism load(const std::string& text) {
  return read_mechanism(SourceFile("m.kpp", text));
}

inline std::string error_of(const std::string& text) {
  try {
    load(text);
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

inline Names species_names(const MechanismData& model) {
  Names names(model.species.size());
  std::ranges::transform(model.species, names.begin(), &Species::name);
  return names;
}

inline Names must_supply(const MechanismData& model) {
  Names names = missing_parameters(model.formulas, rate_nodes(model), {});
  std::ranges::sort(names);
  return names;
}

inline std::string with_rate(const std::string& rate, const std::string& rest = "") {
  return abc + "#EQUATIONS A = B + C : " + rate + ";\n" + rest;
}

inline std::string block(const std::string& kind, const std::string& code) {
  return "#INLINE " + kind + "\n" + code + "\n#ENDINLINE\n";
}

// The first reaction's coefficient where A = 1, B = 2 and C = 4.
inline double coefficient(const std::string& model, const Values& values = {},
                          const std::string& constants = "") {
  ScratchFolder folder;
  const Mechanism mechanism(
      folder.write("m.kpp", model),
      {.constants = {constants.empty() ? 0U : 1U, folder.write("c.f90", constants)}});
  std::vector<NamedColumn> parameters;
  for (const auto& [name, value] : values) parameters.push_back({name, {&value}});
  std::vector<double> species{1, 2, 4};
  std::vector<double> forward(mechanism.reaction_count());
  std::vector<double> reverse(forward);
  Solver(mechanism).reaction_rates(
      {.count = 1, .species = {species.data()}, .parameters = parameters}, {forward.data()},
      {reverse.data()});
  return forward[0];
}

inline doctest::Approx about(double value) {
  return doctest::Approx(value).epsilon(1e-13).scale(0);
}

}  // namespace kindling::kpp_inputs
