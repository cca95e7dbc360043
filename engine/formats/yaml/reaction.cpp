#include "formats/yaml/reaction.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <utility>

#include "text/limits.hpp"
#include "text/numbers.hpp"
#include "text/strings.hpp"
#include "mechanism/reaction_terms.hpp"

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

enum class Form { elementary, three_body, falloff, activated, plog, chebyshev };

Form read_form(const Node& node) {
  constexpr auto forms = std::to_array<std::pair<std::string_view, Form>>({
      {"elementary", Form::elementary},
      {"Arrhenius", Form::elementary},
      {"three-body", Form::three_body},
      {"three-body-Arrhenius", Form::three_body},
      {"falloff", Form::falloff},
      {"Lindemann", Form::falloff},
      {"Troe", Form::falloff},
      {"SRI", Form::falloff},
      {"Tsang", Form::falloff},
      {"chemically-activated", Form::activated},
      {"pressure-dependent-Arrhenius", Form::plog},
      {"Chebyshev", Form::chebyshev},
  });
  for (const char* key : {"sticking-coefficient", "coverage-dependencies"}) {
    if (node.find(key)) node.fail(fmt::format("surface reactions ('{}') are not supported", key));
  }
  const Node* type = node.find("type");
  if (!type) return Form::elementary;
  NearName near(type->text());
  for (const auto& [name, form] : forms) {
    if (name == type->text()) return form;
    near.consider(name);
  }
  type->fail(
      fmt::format("the reaction type '{}' is not supported{}", type->text(), near.suggestion()));
}

// Keys that are not known are the user's own, but one that is nearly known is a slip that would
// change the rate in silence.
void warn_of_misspelt_keys(const Node& node, Diagnostics& diagnostics) {
  constexpr auto optional_keys = std::to_array<std::string_view>(
      {"efficiencies", "default-efficiency", "orders", "units", "Troe", "SRI", "Tsang"});
  for (const Node::Entry& entry : node.entries()) {
    const std::string& key = entry.key.text();
    if (std::find(optional_keys.begin(), optional_keys.end(), key) != optional_keys.end()) continue;
    if (const std::string hint = suggestion(key, optional_keys); !hint.empty()) {
      diagnostics.warning(entry.key.where(), fmt::format("the key '{}' is ignored{}", key, hint));
    }
  }
}

class ReactionReader {
 public:
  ReactionReader(const Item& item, Undeclared undeclared, gas::Draft& draft)
      : node_(*item.node),
        units_(item.units.within(node_)),
        undeclared_(undeclared),
        draft_(draft) {}

  void read() {
    const Node& text = node_.at("equation");
    const Equation equation = parse_equation(text.text());
    if (undeclared_.drops_reaction && has_undeclared_species(equation, node_, draft_)) return;
    const Form form = read_form(node_);
    warn_of_misspelt_keys(node_, draft_.diagnostics());
    reaction_ = draft_.start_reaction(equation, text.where());
    reaction_.duplicate = node_.flag("duplicate");
    read_orders();
    read_collider(form, equation.reactants);
    switch (form) {
      case Form::elementary:
      case Form::three_body: read_elementary(); break;
      case Form::falloff: read_falloff(false); break;
      case Form::activated: read_falloff(true); break;
      case Form::plog: read_plog(); break;
      case Form::chebyshev: read_chebyshev(); break;
    }
    draft_.add_reaction(std::move(reaction_), text.where());
  }

 private:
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

  void read_collider(Form form, const Equation::Side& side) {
    const bool is_falloff = form == Form::falloff || form == Form::activated;
    if (form == Form::chebyshev && side.falloff_collider == "M") {  // the spelling of older files
      return reaction_.collider.reset();
    }
    if (is_falloff == side.falloff_collider.empty()) {
      throw Fault("'(+M)' in the equation and a falloff or chemically-activated type go together");
    }
    if (reaction_.collider && (form == Form::plog || form == Form::chebyshev)) {
      throw Fault("this type of rate holds all dependence on pressure, so it cannot have '+ M'");
    }
    const Node* efficiencies = node_.find("efficiencies");
    if (!reaction_.collider) {
      if (form == Form::three_body || efficiencies) read_explicit_collider(form, efficiencies);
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
  void read_explicit_collider(Form form, const Node* efficiencies) {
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
      if (efficiency.value == 1) continue;
      if (form == Form::plog || form == Form::chebyshev) {
        name.fail("this type of rate cannot have efficiencies");
      }
      add_to_term(reaction_.reactants, {efficiency.species, -1});
      add_to_term(reaction_.products, {efficiency.species, -1});
      reaction_.collider = Collider{0, {efficiency}};
    }
  }

  // {A: 1.0e13, b: 0, Ea: 100} or [1.0e13, 0, 100]
  [[nodiscard]] Arrhenius arrhenius(const Node& node, double order) const {
    if (node.is_list() && node.items().size() != 3) node.fail("expected the list [A, b, Ea]");
    const Units units = node.is_list() ? units_ : units_.within(node);
    const auto part = [&](std::size_t position, std::string_view key) -> const Node& {
      return node.is_list() ? *node.items()[position] : node.at(key);
    };
    return {units.pre_exponential_si(part(0, "A"), order), part(1, "b").number(),
            units.activation_temperature_K(part(2, "Ea"))};
  }

  [[nodiscard]] Arrhenius rate_constant(std::string_view key, double order) const {
    const Node& node = node_.at(key);
    const Arrhenius rate = arrhenius(node, order);
    if (rate.pre_exponential_si < 0 && !node_.flag("negative-A")) {
      node.fail("a negative A factor needs 'negative-A: true'");
    }
    return rate;
  }

  void read_elementary() {
    reaction_.rate = rate_constant("rate-constant", forward_order(reaction_));
  }

  void read_falloff(bool chemically_activated) {
    Falloff& rate = reaction_.rate.emplace<Falloff>();
    rate.chemically_activated = chemically_activated;
    const LimitOrders orders = limit_orders(reaction_);
    rate.low = rate_constant("low-P-rate-constant", orders.low);
    rate.high = rate_constant("high-P-rate-constant", orders.high);
    if (const Node* troe = node_.find("Troe")) {
      const Node* t2 = troe->find("T2");
      rate.broadening = Troe{troe->at("A").number(), units_.temperature_K(troe->at("T3")),
                             units_.temperature_K(troe->at("T1")),
                             t2 ? std::optional(units_.temperature_K(*t2)) : std::nullopt};
    } else if (const Node* sri = node_.find("SRI")) {
      rate.broadening =
          Sri{sri->at("A").number(), units_.temperature_K(sri->at("B")),
              units_.temperature_K(sri->at("C")), sri->optional_number("D").value_or(1),
              sri->optional_number("E").value_or(0)};
    } else if (const Node* tsang = node_.find("Tsang")) {
      rate.broadening = Tsang{tsang->at("A").number(), tsang->optional_number("B").value_or(0)};
    }
  }

  void read_plog() {
    Plog& rate = reaction_.rate.emplace<Plog>();
    const Node& table = node_.at("rate-constants");
    for (const Node* row : table.items()) {
      gas::add_plog_term(rate, units_.within(*row).pressure_Pa(row->at("P")),
                         arrhenius(*row, forward_order(reaction_)));
    }
    if (rate.levels.empty()) table.fail("'rate-constants' is empty");
  }

  void read_chebyshev() {
    const auto range = [&](std::string_view key) -> const std::vector<const Node*>& {
      const Node& ends = node_.at(key);
      if (ends.items().size() != 2) ends.fail(fmt::format("'{}' must have two values", key));
      return ends.items();
    };
    const auto& temperatures = range("temperature-range");
    const auto& pressures = range("pressure-range");
    Chebyshev rate{units_.temperature_K(*temperatures[0]), units_.temperature_K(*temperatures[1]),
                   units_.pressure_Pa(*pressures[0]), units_.pressure_Pa(*pressures[1])};
    const Node& data = node_.at("data");
    auto& rows = rate.coefficients;
    for (const Node* row : data.items()) {
      rows.push_back(row->numbers());
      if (rows.back().size() != rows.front().size()) row->fail("the rows differ in length");
    }
    if (rows.empty() || rows[0].empty() ||
        std::max(rows.size(), rows[0].size()) > limits::chebyshev_terms) {
      data.fail(fmt::format("'data' must have 1 to {} rows and columns", limits::chebyshev_terms));
    }
    rows[0][0] += std::log10(units_.rate_units().coefficient_si(forward_order(reaction_)));
    reaction_.rate = std::move(rate);
  }

  const Node& node_;
  Units units_;
  Undeclared undeclared_;
  gas::Draft& draft_;
  Reaction reaction_;
};

}  // namespace

void read_reaction(const Item& item, Undeclared undeclared, gas::Draft& draft) {
  ReactionReader(item, undeclared, draft).read();
}

}  // namespace kindling::yaml
