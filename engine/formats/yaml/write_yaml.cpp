// Writes a gas mechanism as Cantera YAML.
#include <fmt/format.h>
#include <kindling/error.hpp>

#include <algorithm>
#include <array>
#include <utility>

#include "formats/gas/notation.hpp"
#include "text/strings.hpp"
#include "formats/write_mechanism.hpp"
#include "mechanism/constants.hpp"
#include "mechanism/duplicates.hpp"
#include "mechanism/reaction_terms.hpp"

namespace kindling {
namespace {

using gas::spell;
using Words = std::vector<std::string>;

std::string in_quotes(std::string_view text) {
  std::string quoted = "'";
  for (const char c : text) quoted.append(c == '\'' ? 2 : 1, c);
  return quoted + '\'';
}

bool is_plain(std::string_view text, std::string_view punctuation) {
  return std::all_of(text.begin(), text.end(), [&](char c) {
    return is_letter(c) || is_digit(c) || punctuation.find(c) != std::string_view::npos;
  });
}

// Bare if every YAML reader takes it for that string, which rules out NO and 1E5.
std::string name_text(const std::string& name) {
  constexpr std::array reserved{"NO", "YES", "ON", "OFF", "TRUE", "FALSE", "NULL"};
  const bool is_bare =
      (is_letter(name.front()) || name.front() == '(') && is_plain(name, "()*+-._") &&
      std::find(reserved.begin(), reserved.end(), to_upper(name)) == reserved.end();
  return is_bare ? name : in_quotes(name);
}

std::string equation_text(const std::string& equation) {
  const bool is_bare = is_plain(equation.substr(0, 1), "(") && is_plain(equation, "()*+-._, <=>");
  return is_bare ? equation : in_quotes(equation);
}

template <class Numbers>
Words spell_all(const Numbers& numbers) {
  Words words;
  for (const double number : numbers) words.push_back(spell(number));
  return words;
}

std::string arrhenius_text(const Arrhenius& rate, double order) {
  const auto [a, b, energy] = spell(rate, order);
  return fmt::format("A: {}, b: {}, Ea: {}", a, b, energy);
}

std::string pressure_text(double pressure_Pa) {
  return gas::spell_converted(pressure_Pa / atmosphere_Pa) + " atm";
}

// The format has no explicit reverse rates, so such a reaction becomes two irreversible ones.
std::vector<Reaction> split_reverse_rates(const MechanismData& mechanism) {
  std::vector<Reaction> reactions;
  for (const Reaction& reaction : mechanism.reactions) {
    Reaction& forward = reactions.emplace_back(reaction);
    if (reaction.reverse_rate) {
      forward.reversible = false;
      reactions.push_back({.reactants = reaction.products,
                           .products = reaction.reactants,
                           .rate = *reaction.reverse_rate,
                           .collider = reaction.collider,
                           .forward_orders = reaction.reverse_orders,
                           .duplicate = reaction.duplicate});
    } else if (reaction.reversible &&
               !(reaction.forward_orders.empty() && reaction.reverse_orders.empty())) {
      throw Error(fmt::format("Cantera YAML cannot hold the orders of the reversible reaction '{}'",
                              gas::spell_equation(mechanism, reaction)));
    }
  }
  return reactions;
}

class YamlWriter {
 public:
  explicit YamlWriter(const MechanismData& mechanism) : mechanism_(mechanism) {}

  std::string write() && {
    if (const auto lines = gas::prefix_lines(mechanism_.description, "  "); !lines.empty()) {
      line("description: |-\n" + lines);
    }
    line("units: {length: cm, time: s, quantity: mol, activation-energy: cal/mol}");
    write_phase();
    write_elements();
    line("\nspecies:");
    for (const Species& species : mechanism_.species) write_species(species);
    std::vector<Reaction> reactions = split_reverse_rates(mechanism_);
    gas::settle_duplicate_marks(reactions);
    if (!reactions.empty()) line("\nreactions:");
    for (const Reaction& reaction : reactions) write_reaction(reaction);
    return std::move(text_);
  }

 private:
  void line(std::string_view text) { text_.append(text) += '\n'; }
  // The opening ends in the bracket that the list is to be closed with.
  void bracketed(std::string_view opening, const Words& words) {
    const std::size_t indent = opening.find_first_not_of(" -") + 2;
    line(gas::wrap(opening, words, ", ", indent) + (opening.back() == '[' ? ']' : '}'));
  }
  void write_terms(std::string_view key, const std::vector<Term>& terms) {
    Words words;
    for (const auto& [species, value] : terms) {
      words.push_back(name_text(mechanism_.species[species].name) + ": " + spell(value));
    }
    if (!words.empty()) bracketed(fmt::format("  {}: {{", key), words);
  }

  void write_phase() {
    Words elements;
    Words species;
    for (const Element& element : mechanism_.elements)
      elements.push_back(name_text(element.symbol));
    for (const Species& one : mechanism_.species) species.push_back(name_text(one.name));
    line("\nphases:\n- name: gas\n  thermo: ideal-gas");
    bracketed("  elements: [", elements);
    bracketed("  species: [", species);
    line("  kinetics: gas");
    if (mechanism_.reactions.empty()) line("  reactions: none");
    line("  state: {T: 300, P: 1 atm}");
  }

  void write_elements() {
    const auto& elements = mechanism_.elements;
    if (std::any_of(elements.begin(), elements.end(), gas::has_own_weight)) line("\nelements:");
    for (const Element& element : elements) {
      if (!gas::has_own_weight(element)) continue;
      line(fmt::format("- {{symbol: {}, atomic-weight: {}}}", name_text(element.symbol),
                       spell(element.weight_kg_kmol)));
    }
  }

  void write_species(const Species& species) {
    line("- name: " + name_text(species.name));
    Words atoms;
    for (std::size_t i = 0; i < species.atoms.size(); ++i) {
      if (species.atoms[i] == 0) continue;
      atoms.push_back(name_text(mechanism_.elements[i].symbol) + ": " + spell(species.atoms[i]));
    }
    bracketed("  composition: {", atoms);
    const bool is_nasa7 = gas::fits_nasa7(species.thermo);
    line(is_nasa7 ? "  thermo:\n    model: NASA7" : "  thermo:\n    model: NASA9");
    bracketed("    temperature-ranges: [", spell_all(species.thermo.bounds_K));
    line("    data:");
    for (const ThermoFit& fit : species.thermo.fits) {
      bracketed("    - [", spell_all(std::vector(fit.begin() + (is_nasa7 ? 2 : 0), fit.end())));
    }
  }

  void write_reaction(const Reaction& reaction) {
    line("- equation: " + equation_text(gas::spell_equation(mechanism_, reaction)));
    const double order = forward_order(reaction);
    if (const auto* rate = std::get_if<Arrhenius>(&reaction.rate)) write_rate(*rate, reaction);
    if (const auto* rate = std::get_if<Falloff>(&reaction.rate)) write_rate(*rate, reaction);
    if (const auto* rate = std::get_if<Plog>(&reaction.rate)) write_rate(*rate, order);
    if (const auto* rate = std::get_if<Chebyshev>(&reaction.rate)) write_rate(*rate, order);
    if (reaction.collider && !gas::named_collider(reaction)) {
      const auto& [default_efficiency, efficiencies] = *reaction.collider;
      if (default_efficiency != 1) line("  default-efficiency: " + spell(default_efficiency));
      write_terms("efficiencies", efficiencies);
    }
    write_orders(reaction);
    if (reaction.duplicate) line("  duplicate: true");
  }

  void write_orders(const Reaction& reaction) {
    const std::vector<Term>& orders = reaction.forward_orders;
    write_terms("orders", orders);
    if (std::any_of(orders.begin(), orders.end(), [](Term order) { return order.value < 0; })) {
      line("  negative-orders: true");
    }
    const auto is_foreign = [&](Term order) {
      return !find_term(reaction.reactants, order.species);
    };
    if (std::any_of(orders.begin(), orders.end(), is_foreign)) line("  nonreactant-orders: true");
  }

  void write_rate(const Arrhenius& rate, const Reaction& reaction) {
    if (reaction.collider) line("  type: three-body");
    // Cantera would turn the species on both sides into a third body, on top of its order.
    if (!reaction.forward_orders.empty() && explicit_collider(reaction)) line("  type: elementary");
    line(fmt::format("  rate-constant: {{{}}}", arrhenius_text(rate, forward_order(reaction))));
    if (rate.pre_exponential_si < 0) line("  negative-A: true");
  }

  void write_rate(const Falloff& rate, const Reaction& reaction) {
    const LimitOrders orders = limit_orders(reaction);
    line(rate.chemically_activated ? "  type: chemically-activated" : "  type: falloff");
    line(fmt::format("  low-P-rate-constant: {{{}}}", arrhenius_text(rate.low, orders.low)));
    line(fmt::format("  high-P-rate-constant: {{{}}}", arrhenius_text(rate.high, orders.high)));
    if (std::min(rate.low.pre_exponential_si, rate.high.pre_exponential_si) < 0) {
      line("  negative-A: true");
    }
    if (const auto* troe = std::get_if<Troe>(&rate.broadening)) {
      line(fmt::format("  Troe: {{A: {}, T3: {}, T1: {}{}}}", spell(troe->a), spell(troe->t3_K),
                       spell(troe->t1_K), troe->t2_K ? ", T2: " + spell(*troe->t2_K) : ""));
    } else if (const auto* sri = std::get_if<Sri>(&rate.broadening)) {
      line(fmt::format("  SRI: {{A: {}, B: {}, C: {}, D: {}, E: {}}}", spell(sri->a),
                       spell(sri->b_K), spell(sri->c_K), spell(sri->d), spell(sri->e)));
    } else if (const auto* tsang = std::get_if<Tsang>(&rate.broadening)) {
      line(fmt::format("  Tsang: {{A: {}, B: {}}}", spell(tsang->a), spell(tsang->b_per_K)));
    }
  }

  void write_rate(const Plog& rate, double order) {
    line("  type: pressure-dependent-Arrhenius\n  rate-constants:");
    for (const Plog::Level& level : rate.levels) {
      for (const Arrhenius& term : level.terms) {
        line(fmt::format("  - {{P: {}, {}}}", pressure_text(level.pressure_Pa),
                         arrhenius_text(term, order)));
      }
    }
  }

  void write_rate(const Chebyshev& rate, double order) {
    line("  type: Chebyshev");
    bracketed("  temperature-range: [",
              {spell(rate.min_temperature_K), spell(rate.max_temperature_K)});
    bracketed("  pressure-range: [",
              {pressure_text(rate.min_pressure_Pa), pressure_text(rate.max_pressure_Pa)});
    line("  data:");
    for (const Words& row : spell(rate, order)) bracketed("  - [", row);
  }

  const MechanismData& mechanism_;
  std::string text_;
};

}  // namespace

std::string to_yaml(const MechanismData& mechanism) {
  gas::require_gas(mechanism, "Cantera YAML");
  return YamlWriter(mechanism).write();
}

}  // namespace kindling
