// SPDX-License-Identifier: GPL-3.0-or-later
#include "mechanism_text.hpp"

#include <map>
#include <sstream>

#include "FixedList.H"
#include "Tuple2.H"
#include "fundamentalConstants.H"

namespace kindling::foam {
namespace {

std::string number(double value) {
  std::ostringstream text;
  text.precision(17);
  text << value;
  return text.str();
}

std::string in_quotes(const std::string& text) {
  return "'" + Foam::string(text).replaceAll("'", "''") + "'";
}

// "{A: 1, b: 2}", from pairs of a YAML key and an OpenFOAM keyword.
std::string mapping(const Foam::dictionary& entries,
                    std::initializer_list<std::pair<const char*, const char*>> keys) {
  std::string text;
  for (const auto& [key, keyword] : keys) {
    text += (text.empty() ? "{" : ", ") + (key + (": " + number(entries.get<double>(keyword))));
  }
  return text + "}";
}

std::string arrhenius(const Foam::dictionary& entries) {
  return mapping(entries, {{"A", "A"}, {"b", "beta"}, {"Ea", "Ta"}});
}

std::string efficiencies(const Foam::dictionary& entries) {
  std::string text = "  efficiencies: {";
  for (const auto& pair : entries.get<Foam::List<Foam::Tuple2<Foam::word, double>>>("coeffs")) {
    if (pair.second() != 1) text += in_quotes(pair.first()) + ": " + number(pair.second()) + ", ";
  }
  return text + "}\n";
}

std::string falloff(const std::string& form, const Foam::dictionary& rate) {
  std::string text = "  type: falloff\n  low-P-rate-constant: " + arrhenius(rate.subDict("k0")) +
                     "\n  high-P-rate-constant: " + arrhenius(rate.subDict("kInf")) + "\n" +
                     efficiencies(rate.subDict("thirdBodyEfficiencies"));
  if (form == "ArrheniusLindemannFallOff") return text;
  Foam::dictionary f = rate.subDict("F");
  if (form == "ArrheniusTroeFallOff") {
    // In OpenFOAM exp(-Tss / T) is then one, where a T2 of zero would remove the term.
    if (f.get<double>("Tss") == 0) f.set("Tss", 1e-30);
    return text +
           "  Troe: " + mapping(f, {{"A", "alpha"}, {"T3", "Tsss"}, {"T1", "Ts"}, {"T2", "Tss"}}) +
           "\n";
  }
  return text +
         "  SRI: " + mapping(f, {{"A", "a"}, {"B", "b"}, {"C", "c"}, {"D", "d"}, {"E", "e"}}) +
         "\n";
}

[[noreturn]] void refuse(const std::string& what) {
  FatalErrorInFunction << "kindling cannot take " << what.c_str()
                       << " from the case. Name a Chemkin or YAML file as the mechanism in "
                          "kindlingCoeffs."
                       << Foam::exit(Foam::FatalError);
  std::abort();
}

}  // namespace

// OpenFOAM need not know a species' elements, so each is made of one that weighs 1 kg/kmol.
void MechanismText::add_species(const Foam::word& name, const Foam::dictionary& entries) {
  const Foam::dictionary& own = entries.subDict(name);
  const Foam::dictionary& thermo = own.subDict("thermodynamics");
  const auto value = [&](const char* keyword) { return number(thermo.get<double>(keyword)); };
  const auto fit = [&](const char* keyword) {
    std::string text = "    - [";
    for (const double a : thermo.get<Foam::FixedList<double, 7>>(keyword)) text += number(a) + ", ";
    return text + "]\n";
  };
  names_.push_back(name);
  species_ += "- name: " + in_quotes(name) +
              "\n  composition: {X: " + number(own.subDict("specie").get<double>("molWeight")) +
              "}\n  thermo:\n    model: NASA7\n    reference-pressure: " +
              number(Foam::constant::standard::Pstd.value()) + "\n    temperature-ranges: [" +
              value("Tlow") + ", " + value("Tcommon") + ", " + value("Thigh") + "]\n    data:\n" +
              fit("lowCpCoeffs") + fit("highCpCoeffs");
}

void MechanismText::add_reaction(const Foam::word& type, const Side& left, const Side& right,
                                 const Foam::dictionary& entries) {
  Foam::word form = type;
  form.removeEnd("Reaction");
  has_own_reverse_.push_back(form.starts_with("nonEquilibriumReversible"));
  if (form.removeStart("irreversible")) return add_direction(left, right, " => ", form, entries);
  if (form.removeStart("nonEquilibriumReversible")) {
    add_direction(left, right, " => ", form, entries.subDict("forward"));
    return add_direction(right, left, " => ", form, entries.subDict("reverse"));
  }
  for (const Side& side : {left, right}) {
    for (const Term& term : side) {
      if (term.order != term.coefficient) refuse("a reversible reaction with orders of its own");
    }
  }
  form.removeStart("reversible");
  add_direction(left, right, " <=> ", form, entries);
}

void MechanismText::add_direction(const Side& from, const Side& to, const char* arrow,
                                  const std::string& form, const Foam::dictionary& rate) {
  std::string collider;
  std::string body;
  if (form == "Arrhenius" || form == "thirdBodyArrhenius") {
    body = "  negative-A: true\n  rate-constant: " + arrhenius(rate) + "\n";
    if (form != "Arrhenius") collider = " + M";
    body += collider.empty() ? "  type: elementary\n" : "  type: three-body\n" + efficiencies(rate);
  } else if (form == "ArrheniusLindemannFallOff" || form == "ArrheniusTroeFallOff" ||
             form == "ArrheniusSRIFallOff") {
    collider = " (+M)";
    body = falloff(form, rate);
  } else {
    refuse("a reaction of the type " + form);
  }
  std::map<Foam::label, std::pair<double, double>> sums;
  for (const Term& term : from) {
    sums[term.species].first += term.coefficient;
    sums[term.species].second += term.order;
  }
  std::string orders;
  for (const auto& [species, sum] : sums) {
    if (sum.first != sum.second)
      orders += in_quotes(names_[species]) + ": " + number(sum.second) + ", ";
  }
  if (!orders.empty())
    body += "  negative-orders: true\n  nonreactant-orders: true\n  orders: {" + orders + "}\n";
  reactions_ += "- equation: " + in_quotes(spell(from) + collider + arrow + spell(to) + collider) +
                "\n" + body;
}

std::string MechanismText::spell(const Side& side) const {
  std::string text;
  for (const Term& term : side) {
    if (term.coefficient == 0) continue;  // it stands there for its order alone
    text += (text.empty() ? "" : " + ") + number(term.coefficient) + " " + names_[term.species];
  }
  return text;
}

std::string MechanismText::text() const {
  return "units: {length: m, quantity: kmol, activation-energy: K}\n"
         "phases:\n- {name: gas, thermo: ideal-gas, kinetics: gas, elements: [X], species: all}\n"
         "elements:\n- {symbol: X, atomic-weight: 1}\nspecies:\n" +
         species_ + "reactions:\n" + reactions_;
}

}  // namespace kindling::foam
