#include "mechanism/reaction_terms.hpp"

#include <algorithm>
#include <cmath>

namespace kindling {
namespace {

// Lumped reactions are published with rounded yields. Cantera allows them the same slack.
constexpr double balance_tolerance = 1e-4;

template <class Terms>
auto position(Terms& terms, std::size_t species) {
  return std::find_if(terms.begin(), terms.end(),
                      [&](const Term& term) { return term.species == species; });
}

double total_order(const Reaction& reaction, const std::vector<Term>& coefficients,
                   const std::vector<Term>& orders) {
  double sum =
      reaction.collider && pressure_dependence(reaction.rate) == PressureDependence::none ? 1 : 0;
  for (const Term& order : orders) sum += order.value;
  for (const Term& coefficient : coefficients) {
    if (!find_term(orders, coefficient.species)) sum += coefficient.value;
  }
  return sum;
}

}  // namespace

std::optional<double> find_term(const std::vector<Term>& terms, std::size_t species) {
  const auto found = position(terms, species);
  return found == terms.end() ? std::nullopt : std::optional(found->value);
}

void set_term(std::vector<Term>& terms, Term term) {
  const auto found = position(terms, term.species);
  if (found == terms.end()) return terms.push_back(term);
  *found = term;
}

void add_to_term(std::vector<Term>& terms, Term term) {
  auto found = position(terms, term.species);
  if (found == terms.end()) found = terms.insert(found, {term.species, 0});
  found->value += term.value;
  if (found->value == 0) terms.erase(found);
}

double forward_order(const Reaction& reaction) {
  return total_order(reaction, reaction.reactants, reaction.forward_orders);
}

double reverse_order(const Reaction& reaction) {
  return total_order(reaction, reaction.products, reaction.reverse_orders);
}

std::optional<Imbalance> find_imbalance(const MechanismData& mechanism, const Reaction& reaction) {
  for (std::size_t element = 0; element < mechanism.elements.size(); ++element) {
    double scale = 0;  // of magnitudes, because a cation's count of electrons is negative
    const auto count = [&](const std::vector<Term>& side) {
      double sum = 0;
      for (const Term& term : side) {
        const double atoms = term.value * mechanism.species[term.species].atoms[element];
        sum += atoms;
        scale += std::abs(atoms);
      }
      return sum;
    };
    const Imbalance atoms{element, count(reaction.reactants), count(reaction.products)};
    const double difference = std::abs(atoms.product_atoms - atoms.reactant_atoms);
    if (!(difference <= balance_tolerance * scale)) return atoms;
  }
  return std::nullopt;
}

}  // namespace kindling
