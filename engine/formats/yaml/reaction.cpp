#include "formats/yaml/reaction.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <span>
#include <utility>

#include "formats/yaml/keys.hpp"
#include "formats/yaml/rate_laws.hpp"
#include "mechanism/duplicates.hpp"
#include "mechanism/reaction_terms.hpp"
#include "text/numbers.hpp"
#include "text/strings.hpp"

namespace kindling::yaml {
namespace {

using gas::Equation;
using Words = std::span<const std::string_view>;

// Blanks part the words, since a name may hold any other character.
Equation::Side parse_side(Words words) {
  Equation::Side side;
  std::vector<std::string_view> term;
  const auto finish_term = [&] {
    const auto coefficient = term.size() == 2 ? parse_number(term.front()) : 1;
    if (term.empty()) throw Fault("a species is missing from the equation");
    if (term.size() > 2 || !coefficient) {
      throw Fault(fmt::format("expected ' + ' between '{}' and '{}'", term.end()[-2], term.back()));
    }
    if (term.size() == 1 && term.back() == "M") {
      ++side.third_bodies;
    } else {
      side.species.push_back({std::string(term.back()), *coefficient});
    }
    term.clear();
  };
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (words[i] == "+") {
      finish_term();
    } else if (words[i].starts_with("(+") && words[i] != "(+)" && side.falloff_collider.empty()) {
      const auto name = words[i] == "(+" && i + 1 < words.size() ? words[++i] : words[i].substr(2);
      if (name.size() < 2 || !name.ends_with(')')) throw Fault("'(+' is not closed");
      side.falloff_collider = name.substr(0, name.size() - 1);
    } else {
      term.push_back(words[i]);
    }
  }
  finish_term();
  return side;
}

Equation parse_equation(std::string_view text) {
  const auto words = split_words(text);
  const auto arrow = std::find_if(words.begin(), words.end(), [](std::string_view word) {
    return word == "<=>" || word == "=" || word == "=>";
  });
  if (arrow == words.end()) throw Fault("the equation needs '<=>' or '=>', with blanks around it");
  return {parse_side({words.begin(), arrow}), parse_side({arrow + 1, words.end()}), *arrow != "=>"};
}

bool has_undeclared_species(const Equation& equation, const Node& node, const gas::Draft& draft) {
  std::vector<std::string_view> names;
  for (const auto* side : {&equation.reactants, &equation.products}) {
    for (const gas::NamedAmount& species : side->species) names.emplace_back(species.name);
  }
  const std::string& collider = equation.reactants.falloff_collider;
  if (!collider.empty() && collider != "M") names.emplace_back(collider);
  if (const Node* orders = node.find("orders")) {
    for (const Node::Entry& order : orders->entries()) names.emplace_back(order.key.text());
  }
  return !std::all_of(names.begin(), names.end(),
                      [&](std::string_view name) { return draft.find_species(name).has_value(); });
}

void refuse_surface_keys(const Node& node) {
  for (const char* key : {"sticking-coefficient", "coverage-dependencies"}) {
    if (node.find(key)) node.fail(fmt::format("surface reactions ('{}') are not supported", key));
  }
}

// As in (+KR), or in H + O2 + KR <=> HO2 + KR.
bool has_undeclared_collider(const Equation& equation, const gas::Draft& draft) {
  const std::string& named = equation.reactants.falloff_collider;
  if (!named.empty()) return named != "M" && !draft.find_species(named);
  return std::ranges::any_of(equation.reactants.species, [&](const gas::NamedAmount& reactant) {
    return !draft.find_species(reactant.name) &&
           std::ranges::count(equation.products.species, reactant.name, &gas::NamedAmount::name) >
               0;
  });
}

class ReactionReader {
 public:
  ReactionReader(const Item& item, Undeclared undeclared, gas::Draft& draft)
      : item_(item), node_(*item.node), undeclared_(undeclared), draft_(draft) {}

  void read() {
    const Node& text = node_.at("equation");
    const Equation equation = parse_equation(text.text());
    if (undeclared_.drops_reaction && has_undeclared_species(equation, node_, draft_)) return;
    if (undeclared_.drops_efficiency && has_undeclared_collider(equation, draft_)) return;
    refuse_surface_keys(node_);
    const Node* type = node_.find("type");
    RateLaw law = type ? law_of_type(*type) : Arrhenius();
    refuse_misspelt_keys(node_, "type efficiencies default-efficiency orders units Troe SRI Tsang");
    reaction_ = draft_.start_reaction(equation, text.where());
    reaction_.rate = std::move(law);
    reaction_.duplicate = node_.flag("duplicate");
    const bool is_three_body = type && type->text().starts_with("three-body");
    read_collider(equation.reactants, is_three_body);
    if (!type || type->text() != "elementary") set_collider_apart(is_three_body);
    read_orders();
    read_rate(item_, undeclared_.drops_efficiency, draft_, reaction_);
    draft_.add_reaction(std::move(reaction_), text.where());
  }

 private:
  // Cantera takes a species on both sides for a third body, which multiplies the rate on top of
  // any order that it has.
  void set_collider_apart(bool is_three_body) {
    const Node* orders = node_.find("orders");
    if (!orders || reaction_.collider) return;
    for (const auto& [name, value] : orders->entries()) {
      const std::size_t species = draft_.require_species(name.text(), name.where());
      const bool is_collider = is_three_body ? find_term(reaction_.products, species) &&
                                                   find_term(reaction_.reactants, species)
                                             : explicit_collider(reaction_) == species;
      if (is_collider) return make_collider({species, 1}, name);
    }
  }

  void make_collider(Term efficiency, const Node& name) {
    if (follows_pressure())
      name.fail("the third body of this type of rate cannot have an efficiency or an order");
    add_to_term(reaction_.reactants, {efficiency.species, -1});
    add_to_term(reaction_.products, {efficiency.species, -1});
    reaction_.collider = Collider{0, {efficiency}};
  }

  void read_orders() {
    const Node* orders = node_.find("orders");
    if (!orders) return;
    for (const auto& [name, value] : orders->entries()) {
      const Term order{draft_.require_species(name.text(), name.where()), value.number()};
      if (reaction_.reversible) name.fail("only an irreversible reaction can have 'orders'");
      if (order.value < 0 && !node_.flag("negative-orders")) {
        value.fail("a negative order needs 'negative-orders: true'");
      }
      if (!find_term(reaction_.reactants, order.species) && !node_.flag("nonreactant-orders")) {
        name.fail(
            fmt::format("an order for '{}', which is not a reactant, needs "
                        "'nonreactant-orders: true'",
                        name.text()));
      }
      set_term(reaction_.forward_orders, order);
    }
  }

  void read_collider(const Equation::Side& side, bool is_three_body) {
    const bool is_falloff = pressure_dependence(reaction_.rate) == PressureDependence::third_body;
    if (node_.optional_number("default-efficiency").value_or(0) != 0 &&
        (!reaction_.collider || reaction_.collider->default_efficiency == 0 ||
         follows_pressure())) {
      throw Fault("'default-efficiency' needs a rate that depends on M");
    }
    // These laws follow the whole pressure, whatever collider marks them. Cantera refuses PLOG
    // (+M).
    if (follows_pressure() && !side.falloff_collider.empty() &&
        !(side.falloff_collider == "M" && std::holds_alternative<Plog>(reaction_.rate))) {
      return reaction_.collider.reset();
    }
    if (is_falloff == side.falloff_collider.empty()) {
      throw Fault("'(+M)' in the equation and a falloff or chemically-activated type go together");
    }
    if (reaction_.collider && follows_pressure()) {
      throw Fault("this type of rate holds all dependence on pressure, so it cannot have '+ M'");
    }
    const Node* efficiencies = node_.find("efficiencies");
    if (!reaction_.collider) {
      if (is_three_body || efficiencies) read_explicit_collider(efficiencies);
      return;
    }
    Collider& collider = *reaction_.collider;
    const bool is_named = collider.default_efficiency == 0;
    if (!is_named)
      collider.default_efficiency = node_.optional_number("default-efficiency").value_or(1);
    if (!efficiencies) return;
    for (const auto& [name, value] : efficiencies->entries()) {
      if (undeclared_.drops_efficiency && !draft_.find_species(name.text())) continue;
      const std::size_t species = draft_.require_species(name.text(), name.where());
      if (is_named && !find_term(collider.efficiencies, species)) {
        name.fail(fmt::format("the equation names its collider, which is not '{}'", name.text()));
      }
      set_term(collider.efficiencies, {species, value.number()});
    }
  }

  // A species on both sides is an ordinary reactant, unless it is given an efficiency.
  void read_explicit_collider(const Node* efficiencies) {
    const auto is_on_both_sides = [&](const Term& term) {
      return find_term(reaction_.reactants, term.species) >= 1.0 &&
             find_term(reaction_.products, term.species) >= 1.0;
    };
    if (std::none_of(reaction_.reactants.begin(), reaction_.reactants.end(), is_on_both_sides)) {
      throw Fault("the equation has no third body; write '+ M' on both sides");
    }
    if (!efficiencies) return;
    for (const auto& [name, value] : efficiencies->entries()) {
      const Term efficiency{draft_.require_species(name.text(), name.where()), value.number()};
      if (!is_on_both_sides(efficiency) || reaction_.collider) {
        name.fail(fmt::format("'{}' is not the third body of the equation", name.text()));
      }
      if (efficiency.value != 1) make_collider(efficiency, name);
    }
  }

  [[nodiscard]] bool follows_pressure() const {
    return pressure_dependence(reaction_.rate) == PressureDependence::pressure;
  }

  const Item& item_;
  const Node& node_;
  Undeclared undeclared_;
  gas::Draft& draft_;
  Reaction reaction_;
};

}  // namespace

void read_reaction(const Item& item, Undeclared undeclared, gas::Draft& draft) {
  ReactionReader(item, undeclared, draft).read();
}

}  // namespace kindling::yaml
