#include "mechanism/formula_builder.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include "mechanism/formula_inputs.hpp"

namespace kindling {
namespace {

using Node = FormulaBuilder::Node;

// Up to here, repeated squaring is cheaper than a general power and as accurate.
constexpr double largest_expanded_power = 64;

}  // namespace

Node FormulaBuilder::intern(const FormulaNode& node) {
  const auto [found, is_new] = nodes_.try_emplace(
      {node.operation, node.first, node.second, std::bit_cast<std::uint64_t>(node.constant)},
      graph_.nodes.size());
  if (is_new) graph_.nodes.push_back(node);
  return found->second;
}

Node FormulaBuilder::constant(double value) { return intern({.constant = value}); }

Node FormulaBuilder::parameter(Parameter parameter) {
  graph_.nodes.push_back({Operation::parameter, graph_.parameters.size()});
  graph_.parameters.push_back(std::move(parameter));
  return graph_.nodes.size() - 1;
}

Node FormulaBuilder::concentration_sum(const std::vector<Term>& terms) {
  const auto [found, is_new] = sums_.try_emplace(terms, sums_.size());
  if (is_new) graph_.concentration_sums.push_back(terms);
  term_count_ += is_new ? terms.size() : 0;
  return intern({Operation::concentration_sum, found->second});
}

Node FormulaBuilder::apply(Operation operation, Node operand) {
  if (const auto value = constant_value(operand)) return constant(fold(operation, *value, 0));
  return intern({operation, operand});
}

Node FormulaBuilder::apply(Operation operation, Node left, Node right) {
  const std::optional<double> a = constant_value(left);
  const std::optional<double> b = constant_value(right);
  if (a && b) return constant(fold(operation, *a, *b));
  if (const auto simpler = simplify(operation, left, right)) return *simpler;
  const bool commutes = operation == Operation::add || operation == Operation::multiply;
  if (commutes && right < left) std::swap(left, right);
  const Node result = intern({operation, left, right});
  const auto night = nights_.find(nights_.contains(left) ? left : right);
  if (operation != Operation::multiply || night == nights_.end()) return result;
  const Node by_day = apply(Operation::unless, night->second, result);
  nights_[by_day] = night->second;
  return by_day;
}

// Rate laws are often called with zeros, which would otherwise cost an exp or a power each.
std::optional<Node> FormulaBuilder::simplify(Operation operation, Node left, Node right) {
  const std::optional<double> a = constant_value(left);
  const std::optional<double> b = constant_value(right);
  switch (operation) {
    case Operation::add:
      if (a == 0.0) return right;
      [[fallthrough]];
    case Operation::subtract:
      if (b == 0.0) return left;
      break;
    case Operation::multiply:
      if (a == 1.0 || b == 0.0) return right;
      [[fallthrough]];
    case Operation::divide:
      if (a == 0.0 || b == 1.0) return left;
      break;
    case Operation::when:
    case Operation::unless:
      if (a) return (*a != 0) == (operation == Operation::when) ? right : constant(0);
      if (b == 0.0) return right;
      break;
    case Operation::power:
      if (b && *b == std::trunc(*b) && std::abs(*b) <= largest_expanded_power) {
        return whole_power(left, static_cast<int>(*b));
      }
      if (is_cosine(left)) return power_of_cosine(left, right);
      // Only a whole base, or the inverse of one, can have a whole power, which must be exact.
      if (a && *a > 0 && *a != std::floor(*a) && 1 / *a != std::floor(1 / *a))
        return apply(Operation::exp, apply(Operation::multiply, constant(std::log(*a)), right));
      break;
    default: break;
  }
  return std::nullopt;
}

bool FormulaBuilder::is_cosine(Node node) const {
  while (graph_.nodes[node].operation == Operation::parameter) {
    const std::optional<Node>& definition = graph_.parameters[graph_.nodes[node].first].definition;
    if (!definition) return false;
    node = *definition;
  }
  return graph_.nodes[node].operation == Operation::cos;
}

// A fractional power of a negative cosine is zero. The MCM's photolysis needs that at night, when
// its other factor, exp(-n / cosine), may overflow. So a product with such a power is zero too.
Node FormulaBuilder::power_of_cosine(Node cosine, Node exponent) {
  const Node is_fractional = apply(Operation::less, apply(Operation::floor, exponent), exponent);
  const Node is_night =
      apply(Operation::when, is_fractional, apply(Operation::less, cosine, constant(0)));
  const Node power =
      intern({Operation::power, apply(Operation::unless, is_night, cosine), exponent});
  nights_[power] = is_night;
  return power;
}

Node FormulaBuilder::whole_power(Node base, int exponent) {
  if (exponent < 0) return apply(Operation::divide, constant(1), whole_power(base, -exponent));
  if (exponent == 0) return constant(1);
  const Node root = whole_power(base, exponent / 2);
  const Node square = apply(Operation::multiply, root, root);
  return exponent % 2 == 0 ? square : apply(Operation::multiply, square, base);
}

Node FormulaBuilder::sum(std::span<const Addend> addends) {
  Node total = constant(0);
  std::map<std::size_t, double> weights;
  for (const Addend& addend : addends) {
    const FormulaNode node = graph_.nodes[addend.node];
    if (node.operation != Operation::concentration_sum) {
      total =
          apply(addend.is_subtracted ? Operation::subtract : Operation::add, total, addend.node);
      continue;
    }
    for (const Term& term : graph_.concentration_sums[node.first]) {
      weights[term.species] += addend.is_subtracted ? -term.value : term.value;
    }
  }
  std::vector<Term> terms;
  for (const auto& [species, weight] : weights) {
    if (weight != 0) terms.push_back({species, weight});
  }
  return terms.empty() ? total : apply(Operation::add, total, concentration_sum(terms));
}

std::optional<double> FormulaBuilder::constant_value(Node node) const {
  if (graph_.nodes[node].operation != Operation::constant) return std::nullopt;
  return graph_.nodes[node].constant;
}

FormulaBuilder::Result FormulaBuilder::finish(std::span<const Node> roots) const {
  const std::vector<bool> needed = needed_nodes(graph_, roots, {});
  Result result{{}, std::vector<Node>(needed.size())};
  Formulas& kept = result.formulas;
  for (Node k = 0; k < needed.size(); ++k) {
    if (!needed[k]) continue;
    FormulaNode node = graph_.nodes[k];
    if (operand_count(node.operation) >= 1) node.first = result.numbers[node.first];
    if (operand_count(node.operation) == 2) node.second = result.numbers[node.second];
    if (node.operation == Operation::parameter) {
      auto& definition = kept.parameters.emplace_back(graph_.parameters[node.first]).definition;
      if (definition) definition = result.numbers[*definition];
      node.first = kept.parameters.size() - 1;
    }
    if (node.operation == Operation::concentration_sum) {
      kept.concentration_sums.push_back(graph_.concentration_sums[node.first]);
      node.first = kept.concentration_sums.size() - 1;
    }
    result.numbers[k] = kept.nodes.size();
    kept.nodes.push_back(node);
  }
  return result;
}

}  // namespace kindling
