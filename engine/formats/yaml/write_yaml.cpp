// Writes a gas mechanism as Cantera YAML.
#include <fmt/format.h>
#include <kindling/error.hpp>

#include <algorithm>
#include <utility>

#include "formats/write_mechanism.hpp"
#include "formats/yaml/notation.hpp"
#include "formats/yaml/rate_laws.hpp"
#include "mechanism/reaction_terms.hpp"

namespace kindling {
namespace {

using gas::spell;
using namespace yaml;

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
    if (const auto lines = gas::prefix_lines(mechanism_.description, "  ", std::string::npos);
        !lines.empty()) {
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
  void list(std::string_view opening, const Words& words) { text_ += bracketed(opening, words); }
  void write_terms(std::string_view key, const std::vector<Term>& terms) {
    Words words;
    for (const auto& [species, value] : terms) {
      words.push_back(name_text(mechanism_.species[species].name) + ": " + spell(value));
    }
    if (!words.empty()) list(fmt::format("  {}: {{", key), words);
  }

  void write_phase() {
    Words elements;
    Words species;
    for (const Element& element : mechanism_.elements)
      elements.push_back(name_text(element.symbol));
    for (const Species& one : mechanism_.species) species.push_back(name_text(one.name));
    line("\nphases:\n- name: gas\n  thermo: ideal-gas");
    list("  elements: [", elements);
    list("  species: [", species);
    Words steady;
    for (const std::size_t i : mechanism_.quasi_steady) steady.push_back(species[i]);
    if (!steady.empty()) list("  qssa_species: [", steady);
    line("  kinetics: gas");
    if (mechanism_.reactions.empty()) line("  reactions: none");
    if (std::ranges::all_of(mechanism_.species,
                            [](const Species& one) { return one.transport.has_value(); }))
      line("  transport: " + name_text(mechanism_.transport_model));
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
    list("  composition: {", atoms);
    const bool is_nasa7 = gas::fits_nasa7(species.thermo);
    line(is_nasa7 ? "  thermo:\n    model: NASA7" : "  thermo:\n    model: NASA9");
    list("    temperature-ranges: [", spell_all(species.thermo.bounds_K));
    line("    data:");
    for (const ThermoFit& fit : species.thermo.fits) {
      list("    - [", spell_all(std::vector(fit.begin() + (is_nasa7 ? 2 : 0), fit.end())));
    }
    if (species.transport) write_transport(*species.transport);
  }

  void write_transport(const Transport& transport) {
    line(fmt::format("  transport:\n    model: gas\n    geometry: {}",
                     Transport::geometries[transport.geometry]));
    for (std::size_t k = 0; k < Transport::keys.size(); ++k) {
      if (transport.values[k] != 0)
        line(fmt::format("    {}: {}", Transport::keys[k], spell(transport.values[k])));
    }
    for (const auto& [key, value] : transport.others)
      line(fmt::format("    {}: {}", key, spell(value)));
  }

  void write_reaction(const Reaction& reaction) {
    line("- equation: " + equation_text(gas::spell_equation(mechanism_, reaction)));
    text_ += spell_rate(mechanism_, reaction);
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

  const MechanismData& mechanism_;
  std::string text_;
};

}  // namespace

std::string to_yaml(const MechanismData& mechanism) {
  gas::require_gas(mechanism, "Cantera YAML");
  return YamlWriter(mechanism).write();
}

}  // namespace kindling
