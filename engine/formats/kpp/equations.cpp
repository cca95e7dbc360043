#include "formats/kpp/equations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "formats/kpp/syntax.hpp"
#include "mechanism/reaction_terms.hpp"
#include "text/limits.hpp"

namespace kindling::kpp {
namespace {

// Yields such as 0.1 + 0.2 + 0.7 cancel a reactant only to rounding.
constexpr double least_family_yield = 1e-9;
constexpr double atom_tolerance = 1e-5;  // KPP's

class EquationReader {
 public:
  EquationReader(const ModelText& model, SpeciesTable& table, Diagnostics& diagnostics)
      : model_(model), table_(table), diagnostics_(diagnostics) {}

  Equations read() {
    result_.is_used.resize(table_.size());
    is_checked_.assign(table_.elements().size(), model_.checks_all_atoms);
    for_each(Section::checked_atoms, &EquationReader::read_checked_atom);
    for_each(Section::equations, &EquationReader::read_equation);
    families_of_.resize(table_.size());
    for_each(Section::families, &EquationReader::read_family);
    result_.is_used.resize(table_.size());
    for (Reaction& reaction : result_.reactions) feed_families(reaction);
    return std::move(result_);
  }

 private:
  struct Family {
    std::size_t species = 0;
    double sign = 1;  // 1 counts the members' production, -1 their loss
  };
  struct Membership {
    std::size_t family = 0;
    double weight = 0;
  };

  void for_each(Section section, void (EquationReader::*read_one)(const Statement&)) {
    for (const Statement& statement : model_.statements) {
      if (statement.section != section) continue;
      diagnostics_.attempt(statement.where, [&] { (this->*read_one)(statement); });
    }
  }

  void read_checked_atom(const Statement& statement) {
    for (std::size_t i = 0; i < is_checked_.size(); ++i) {
      if (is_among(trim(statement.text), table_.elements()[i].symbol)) is_checked_[i] = true;
    }
  }

  // <tag> reactants = products : rate
  void read_equation(const Statement& statement) {
    if (result_.reactions.size() == limits::reactions) {
      diagnostics_.fatal(statement.where,
                         fmt::format("past the limit of {} reactions", limits::reactions));
    }
    Reaction& reaction = result_.reactions.emplace_back();
    RateText& rate = result_.rates.emplace_back(RateText{statement.where});
    std::string_view text = statement.text;
    if (text.starts_with('<') && text.find('>') != npos) text.remove_prefix(text.find('>') + 1);
    const std::size_t equals = text.find('=');
    const std::size_t colon = text.find(':');
    if (colon == npos || equals > colon) throw Fault("expected REACTANTS = PRODUCTS : RATE;");
    const std::string_view rate_text = trim(text.substr(colon + 1));
    if (rate_text.empty()) throw Fault("the rate is missing after the ':'");
    if (find_outside_brackets(rate_text, "=:") != npos) {
      throw Fault("the rate runs on into another equation; is a ';' missing?");
    }

    has_unknown_atoms_ = false;
    reaction.reactants = read_side(text.substr(0, equals), statement.where);
    reaction.products = read_side(text.substr(equals + 1, colon - equals - 1), statement.where);
    set_orders(reaction, statement.where);
    if (!has_unknown_atoms_) check_atoms(reaction, statement.where);
    rate.text = rate_text;
  }

  std::vector<Term> read_side(std::string_view text, Location where) {
    const std::vector<Summand> summands = table_.parse_sum(text, where);
    if (summands.size() > limits::kpp_terms) {
      throw Fault(fmt::format("past the limit of {} terms on one side", limits::kpp_terms));
    }
    std::vector<Term> terms;
    for (const Summand& summand : summands) {
      has_unknown_atoms_ |= is_among(summand.name, "PROD");
      if (is_among(summand.name, "HV PROD")) continue;
      const std::size_t species = table_.require(summand.name);
      has_unknown_atoms_ |= table_.has_unknown_atoms(species);
      result_.is_used[species] = true;
      add_to_term(terms, {species, summand.coefficient});
    }
    return terms;
  }

  // KPP multiplies by a reactant once for each whole unit of its coefficient.
  void set_orders(Reaction& reaction, Location where) {
    for (const Term& reactant : reaction.reactants) {
      const std::string& name = table_.species()[reactant.species].name;
      if (reactant.value < 0) {
        throw Fault(fmt::format("the reactant '{}' has a negative coefficient", name));
      }
      const double order = std::floor(reactant.value);
      if (order == reactant.value) continue;
      reaction.forward_orders.push_back({reactant.species, order});
      diagnostics_.warning(where, fmt::format("'{}' has the coefficient {} and, as in KPP, the "
                                              "order {}",
                                              name, reactant.value, order));
    }
  }

  void check_atoms(const Reaction& reaction, Location where) {
    for (std::size_t element = 0; element < is_checked_.size(); ++element) {
      if (!is_checked_[element]) continue;
      const auto count = [&](const std::vector<Term>& side) {
        double atoms = 0;
        for (const Term& term : side) {
          atoms += term.value * table_.species()[term.species].atoms[element];
        }
        return atoms;
      };
      const double before = count(reaction.reactants);
      const double after = count(reaction.products);
      if (std::abs(after - before) <= atom_tolerance) continue;
      diagnostics_.warning(where, fmt::format("#CHECK: {:g} {} on the left, but {:g} on the right",
                                              before, table_.elements()[element].symbol, after));
    }
  }

  // name : members
  void read_family(const Statement& statement) {
    std::string_view rest = statement.text;
    const std::string_view name = take_name(rest);
    if (name.empty() || !take(rest, ":")) throw Fault("expected FAMILY : MEMBERS;");
    if (!is_among(name.substr(0, 1), "P L")) {
      throw Fault("a family's name starts with P for production or L for loss");
    }
    if (families_.size() == limits::kpp_terms) {
      diagnostics_.fatal(statement.where,
                         fmt::format("past the limit of {} families", limits::kpp_terms));
    }
    const auto declared = table_.find(name);
    const std::size_t species = declared ? *declared : table_.add(name, statement.where);
    if (std::ranges::count(families_, species, &Family::species) > 0) {
      throw Fault(fmt::format("the family '{}' is declared twice", name));
    }
    families_.push_back({species, to_upper(name[0]) == 'P' ? 1.0 : -1.0});
    families_of_.resize(table_.size());
    for (const Summand& member : table_.parse_sum(rest, statement.where)) {
      families_of_[table_.require(member.name)].push_back(
          {families_.size() - 1, member.coefficient});
    }
  }

  // A family gets the net weighted change of its members, if that has the family's sign. As in
  // KPP, negative yields do not count.
  void feed_families(Reaction& reaction) {
    std::map<std::size_t, double> changes;
    const auto count = [&](const std::vector<Term>& side, double sign) {
      for (const Term& term : side) {
        for (const Membership& member : families_of_[term.species]) {
          changes[member.family] += sign * member.weight * std::max(term.value, 0.0);
        }
      }
    };
    count(reaction.reactants, -1);
    count(reaction.products, 1);
    for (const auto& [index, change] : changes) {
      const Family& family = families_[index];
      if (!(family.sign * change > least_family_yield)) continue;
      set_term(reaction.products, {family.species, family.sign * change});
      result_.is_used[family.species] = true;
    }
  }

  const ModelText& model_;
  SpeciesTable& table_;
  Diagnostics& diagnostics_;
  Equations result_;
  std::vector<bool> is_checked_;    // for each element
  bool has_unknown_atoms_ = false;  // in the current equation
  std::vector<Family> families_;
  std::vector<std::vector<Membership>> families_of_;  // for each species
};

}  // namespace

Equations read_equations(const ModelText& model, SpeciesTable& table, Diagnostics& diagnostics) {
  return EquationReader(model, table, diagnostics).read();
}

}  // namespace kindling::kpp
