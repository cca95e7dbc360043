#include "formats/yaml/rate_laws.hpp"

#include <fmt/format.h>
#include <kindling/error.hpp>

#include <cmath>
#include <span>

#include "formats/yaml/keys.hpp"
#include "formats/yaml/notation.hpp"
#include "mechanism/duplicates.hpp"
#include "mechanism/reaction_terms.hpp"
#include "text/limits.hpp"

namespace kindling::yaml {
namespace {

using gas::spell;

// Each law has a read(), a write() and a scale(), which follow these two.
struct Source {
  const Node& node;
  Units units;
  double order;  // of the reaction
  gas::Draft& draft;
  bool skips_colliders = false;  // that the phase does not have
};
struct Target {
  const MechanismData& mechanism;
  const Reaction& reaction;
  double order = forward_order(reaction);
};

const Node& part(const Node& node, std::size_t position, std::string_view key) {
  return node.is_list() ? *node.items()[position] : node.at(key);
}

// {A: 1.0e13, b: 0, Ea: 100} or [1.0e13, 0, 100], where Ea may be left out
Arrhenius arrhenius(const Node& node, const Units& outer, double order) {
  const std::size_t count = node.is_list() ? node.items().size() : 0;
  if (node.is_list() && count != 2 && count != 3) node.fail("expected the list [A, b, Ea]");
  if (!node.is_list()) refuse_stand_ins(node, "P A b", "Ea");
  const Units units = node.is_list() ? outer : outer.within(node);
  const bool has_energy = node.is_list() ? count == 3 : node.find("Ea") != nullptr;
  return {units.pre_exponential_si(part(node, 0, "A"), order), part(node, 1, "b").number(),
          has_energy ? units.activation_temperature_K(part(node, 2, "Ea")) : 0};
}

void check_sign(const Arrhenius& rate, const Node& node, const Source& from) {
  if (rate.pre_exponential_si < 0 && !from.node.flag("negative-A")) {
    node.fail("a negative A factor needs 'negative-A: true'");
  }
}

Arrhenius rate_constant(const Source& from, std::string_view key, double order) {
  const Arrhenius rate = arrhenius(from.node.at(key), from.units, order);
  check_sign(rate, from.node.at(key), from);
  return rate;
}

std::string arrhenius_text(const Arrhenius& rate, double order) {
  const auto [a, b, energy] = spell(rate, order);
  return fmt::format("A: {}, b: {}, Ea: {}", a, b, energy);
}

const char* sign_line(const Arrhenius& rate) {
  return rate.pre_exponential_si < 0 ? "  negative-A: true\n" : "";
}

std::string pressure_text(double pressure_Pa) {
  return gas::spell_converted(pressure_Pa / atmosphere_Pa) + " atm";
}

void read(Formula& /*rate*/, const Source& from) { from.node.fail("YAML has no KPP rates"); }
std::string write(const Formula& /*rate*/, const Target& /*to*/) {
  throw Error("YAML has no KPP rates");
}

void scale(Formula& /*rate*/, double /*factor*/) {}

void read(BathGases& /*rate*/, const Source& from) { from.node.fail("YAML has no such rate"); }
std::string write(const BathGases& /*rate*/, const Target& to) {
  throw Error(fmt::format("Cantera YAML has no form for the mixture rule (LOWSP) of '{}'",
                          gas::spell_equation(to.mechanism, to.reaction)));
}
void scale(BathGases& /*rate*/, double /*factor*/) {}

void scale(Arrhenius& rate, double factor) { rate.pre_exponential_si *= factor; }

void read(Arrhenius& rate, const Source& from) {
  rate = rate_constant(from, "rate-constant", from.order);
}

std::string write(const Arrhenius& rate, const Target& to) {
  std::string text = to.reaction.collider ? "  type: three-body\n" : "";
  // Cantera would turn the species on both sides into a third body, on top of its order.
  if (!to.reaction.forward_orders.empty() && explicit_collider(to.reaction))
    text = "  type: elementary\n";
  return fmt::format("{}  rate-constant: {{{}}}\n{}", text, arrhenius_text(rate, to.order),
                     sign_line(rate));
}

void scale(Falloff& rate, double factor) {
  scale(rate.low, factor);
  scale(rate.high, factor);
}

void read(Falloff& rate, const Source& from) {
  rate.low = rate_constant(from, "low-P-rate-constant", rate.low_order(from.order));
  rate.high = rate_constant(from, "high-P-rate-constant", rate.high_order(from.order));
  const auto kelvin = [&](const Node& value) { return from.units.temperature_K(value); };
  // A type that names its form leaves the others' parameters alone.
  const std::string& type = from.node.at("type").text();
  const auto form = [&](const char* name) -> const Node* {
    if (type == name) return &from.node.at(name);
    return type == "falloff" || type == "chemically-activated" ? from.node.find(name) : nullptr;
  };
  if (const Node* troe = form("Troe")) {
    refuse_stand_ins(*troe, "A T3 T1", "T2");
    const Node* t2 = troe->find("T2");
    rate.broadening = Troe{troe->at("A").number(), kelvin(troe->at("T3")), kelvin(troe->at("T1")),
                           t2 ? std::optional(kelvin(*t2)) : std::nullopt};
  } else if (const Node* sri = form("SRI")) {
    refuse_stand_ins(*sri, "A B C", "D E");
    rate.broadening =
        Sri{sri->at("A").number(), kelvin(sri->at("B")), kelvin(sri->at("C")),
            sri->optional_number("D").value_or(1), sri->optional_number("E").value_or(0)};
  } else if (const Node* tsang = form("Tsang")) {
    refuse_stand_ins(*tsang, "A", "B");
    rate.broadening = Tsang{tsang->at("A").number(), tsang->optional_number("B").value_or(0)};
  }
}

std::string write(const Falloff& rate, const Target& to) {
  std::string text =
      fmt::format("  type: {}\n  low-P-rate-constant: {{{}}}\n  high-P-rate-constant: {{{}}}\n{}",
                  rate.chemically_activated ? "chemically-activated" : "falloff",
                  arrhenius_text(rate.low, rate.low_order(to.order)),
                  arrhenius_text(rate.high, rate.high_order(to.order)),
                  sign_line(rate.low.pre_exponential_si < 0 ? rate.low : rate.high));
  if (const auto* troe = std::get_if<Troe>(&rate.broadening)) {
    text += fmt::format("  Troe: {{A: {}, T3: {}, T1: {}{}}}\n", spell(troe->a), spell(troe->t3_K),
                        spell(troe->t1_K), troe->t2_K ? ", T2: " + spell(*troe->t2_K) : "");
  } else if (const auto* sri = std::get_if<Sri>(&rate.broadening)) {
    text += fmt::format("  SRI: {{A: {}, B: {}, C: {}, D: {}, E: {}}}\n", spell(sri->a),
                        spell(sri->b_K), spell(sri->c_K), spell(sri->d), spell(sri->e));
  } else if (const auto* tsang = std::get_if<Tsang>(&rate.broadening)) {
    text += fmt::format("  Tsang: {{A: {}, B: {}}}\n", spell(tsang->a), spell(tsang->b_per_K));
  }
  return text;
}

void scale(Plog& rate, double factor) {
  for (Plog::Level& level : rate.levels) {
    for (Arrhenius& term : level.terms) scale(term, factor);
  }
}

void read(Plog& rate, const Source& from) {
  const Node& table = from.node.at("rate-constants");
  for (const Node* row : table.items()) {
    gas::add_plog_term(rate, from.units.within(*row).pressure_Pa(row->at("P")),
                       arrhenius(*row, from.units, from.order));
  }
  if (rate.levels.empty()) table.fail("'rate-constants' is empty");
}

std::string write(const Plog& rate, const Target& to) {
  if (rate.sign() < 0 && rate.has_term([](double a) { return a < 0; })) {
    throw Error(fmt::format("Cantera YAML has no form for the negative PLOG rate of '{}'",
                            gas::spell_equation(to.mechanism, to.reaction)));
  }
  std::string text = "  type: pressure-dependent-Arrhenius\n  rate-constants:\n";
  for (const auto& [pressure_Pa, terms] : rate.levels) {
    for (const Arrhenius& term : terms) {
      text += fmt::format("  - {{P: {}, {}}}\n", pressure_text(pressure_Pa),
                          arrhenius_text(term, to.order));
    }
  }
  return text;
}

void scale(Chebyshev& rate, double factor) { rate.coefficients[0][0] += std::log10(factor); }

void read(Chebyshev& rate, const Source& from) {
  const auto range = [&](std::string_view key) -> const std::vector<const Node*>& {
    const Node& ends = from.node.at(key);
    if (ends.items().size() != 2) ends.fail(fmt::format("'{}' must have two values", key));
    return ends.items();
  };
  const auto& temperatures = range("temperature-range");
  const auto& pressures = range("pressure-range");
  const Units& units = from.units;
  rate = {units.temperature_K(*temperatures[0]), units.temperature_K(*temperatures[1]),
          units.pressure_Pa(*pressures[0]), units.pressure_Pa(*pressures[1])};
  const Node& data = from.node.at("data");
  auto& rows = rate.coefficients;
  for (const Node* row : data.items()) {
    rows.push_back(row->numbers());
    if (rows.back().size() != rows.front().size()) row->fail("the rows differ in length");
  }
  if (rows.empty() || rows[0].empty() ||
      std::max(rows.size(), rows[0].size()) > limits::chebyshev_terms) {
    data.fail(fmt::format("'data' must have 1 to {} rows and columns", limits::chebyshev_terms));
  }
  rows[0][0] += std::log10(units.rate_units().coefficient_si(from.order));
}

std::string write(const Chebyshev& rate, const Target& to) {
  std::string text = fmt::format(
      "  type: Chebyshev\n  temperature-range: [{}, {}]\n  pressure-range: [{}, {}]\n  data:\n",
      spell(rate.min_temperature_K), spell(rate.max_temperature_K),
      pressure_text(rate.min_pressure_Pa), pressure_text(rate.max_pressure_Pa));
  for (const Words& row : spell(rate, to.order)) text += bracketed("  - [", row);
  return text;
}

void scale(BlowersMasel& rate, double factor) { scale(rate.intrinsic, factor); }

// {A: 1.0e13, b: 0, Ea0: 100, w: 1.0e5}, or a list in that order
void read(BlowersMasel& rate, const Source& from) {
  const Node& node = from.node.at("rate-constant");
  if (node.is_list() && node.items().size() != 4) node.fail("expected the list [A, b, Ea0, w]");
  const Units units = node.is_list() ? from.units : from.units.within(node);
  rate = {{units.pre_exponential_si(part(node, 0, "A"), from.order), part(node, 1, "b").number(),
           units.activation_temperature_K(part(node, 2, "Ea0"))},
          units.activation_temperature_K(part(node, 3, "w"))};
  check_sign(rate.intrinsic, node, from);
}

std::string write(const BlowersMasel& rate, const Target& to) {
  const auto [a, b, barrier] = spell(rate.intrinsic, to.order);
  return fmt::format("  type: Blowers-Masel\n  rate-constant: {{A: {}, b: {}, Ea0: {}, w: {}}}\n{}",
                     a, b, barrier,
                     gas::spell_converted(rate.bond_energy_K / gas::RateUnits().activation_K),
                     sign_line(rate.intrinsic));
}

void scale(LinearBurke& rate, double factor) {
  const auto scale_own = [&](auto& own) { scale(own, factor); };
  std::visit(scale_own, rate.reference);
  for (LinearBurke::Partner& collider : rate.colliders) {
    if (collider.law) std::visit(scale_own, *collider.law);
  }
}

LinearBurke::Law collider_law(const Node& node, const Source& from) {
  const Node& type = node.at("type");
  LinearBurke::Law law;
  if (type.text() == "falloff" && node.find("Troe")) {
    law = Falloff();
  } else if (type.text() == "Chebyshev") {
    law = Chebyshev();
  } else if (type.text() != "pressure-dependent-Arrhenius") {
    type.fail("a collider's type is pressure-dependent-Arrhenius, Chebyshev, or falloff with Troe");
  }
  std::visit(
      [&](auto& own) {
        read(own, {node, from.units.within(node), from.order, from.draft});
      },
      law);
  return law;
}

// Either all colliders give an `efficiency`, or all give `eig0`, to which it is proportional.
void read(LinearBurke& rate, const Source& from) {
  const Node& list = from.node.at("colliders");
  if (list.items().empty() || list.items()[0]->at("name").text() != "M")
    list.fail("the first collider must be M");
  const Node& first = *list.items()[0];
  const bool has_eigenvalues = first.find("eig0") != nullptr;
  const auto strength = [&](const Node& node) -> Arrhenius {
    if (node.find(has_eigenvalues ? "efficiency" : "eig0"))
      node.fail("the colliders must all have 'efficiency', or all 'eig0'");
    if (&node == &first && !has_eigenvalues && !node.find("efficiency")) return {1, 0, 0};
    const Node& given = node.at(has_eigenvalues ? "eig0" : "efficiency");
    return {given.at("A").number(), given.at("b").number(),
            from.units.within(node).activation_temperature_K(given.at("Ea"))};
  };
  const Arrhenius unit = strength(first);
  if (!has_eigenvalues && unit.fields() != std::tuple(1, 0, 0))
    first.fail("the efficiency of M is one");
  rate.reference = collider_law(first, from);
  for (const Node* node : std::span(list.items()).subspan(1)) {
    const Node& name = node->at("name");
    if (from.skips_colliders && !from.draft.find_species(name.text())) continue;
    const std::size_t species = from.draft.require_species(name.text(), name.where());
    if (std::ranges::count(rate.colliders, species, &LinearBurke::Partner::species) > 0)
      name.fail("this collider is given twice");
    const auto [a, b, activation_K] = strength(*node);
    rate.colliders.push_back({species,
                              {a / unit.pre_exponential_si, b - unit.temperature_exponent,
                               activation_K - unit.activation_temperature_K}});
    for (const char* key : {"type", "rate-constants", "Troe", "data"}) {
      if (node->find(key)) rate.colliders.back().law = collider_law(*node, from);
    }
  }
}

std::string write(const LinearBurke& rate, const Target& to) {
  const auto nested = [&](const LinearBurke::Law& law) {
    const std::string lines = std::visit([&](const auto& own) { return write(own, to); }, law);
    std::string text = "  ";
    for (const char c : lines) text += c == '\n' ? "\n  " : std::string(1, c);
    return text.substr(0, text.size() - 2);
  };
  std::string text = "  type: linear-Burke\n  colliders:\n  - name: M\n" + nested(rate.reference);
  for (const auto& [species, efficiency, law] : rate.colliders) {
    text += fmt::format("  - name: {}\n    efficiency: {{{}}}\n{}",
                        name_text(to.mechanism.species[species].name),
                        arrhenius_text(efficiency, 1), law ? nested(*law) : "");
  }
  return text;
}

}  // namespace

RateLaw law_of_type(const Node& type) {
  static const std::vector<std::pair<std::string_view, RateLaw>> types{
      {"elementary", Arrhenius()},
      {"Arrhenius", Arrhenius()},
      {"three-body", Arrhenius()},
      {"three-body-Arrhenius", Arrhenius()},
      {"falloff", Falloff()},
      {"Lindemann", Falloff()},
      {"Troe", Falloff()},
      {"SRI", Falloff()},
      {"Tsang", Falloff()},
      {"chemically-activated", Falloff{.chemically_activated = true}},
      {"pressure-dependent-Arrhenius", Plog()},
      {"Chebyshev", Chebyshev()},
      {"Blowers-Masel", BlowersMasel()},
      {"three-body-Blowers-Masel", BlowersMasel()},
      {"linear-Burke", LinearBurke()},
  };
  NearName near(type.text());
  for (const auto& [name, law] : types) {
    if (name == type.text()) return law;
    near.consider(name);
  }
  type.fail(
      fmt::format("the reaction type '{}' is not supported{}", type.text(), near.suggestion()));
}

void scale_rate(Reaction& reaction, double factor) {
  if (factor > 0) return std::visit([&](auto& law) { scale(law, factor); }, reaction.rate);
  reaction.rate = Arrhenius();
}

void read_rate(const Item& item, bool skips_colliders, gas::Draft& draft, Reaction& reaction) {
  const Source source{*item.node, item.units.within(*item.node), forward_order(reaction), draft,
                      skips_colliders};
  std::visit([&](auto& law) { read(law, source); }, reaction.rate);
}

std::string spell_rate(const MechanismData& mechanism, const Reaction& reaction) {
  return std::visit(
      [&](const auto& law) {
        return write(law, {mechanism, reaction});
      },
      reaction.rate);
}

}  // namespace kindling::yaml
