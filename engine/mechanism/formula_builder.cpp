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

double fold(Operation operation, double a, double b) {
  switch (operation) {
    case Operation::negate: return -a;
    case Operation::exp: return std::exp(a);
    case Operation::log: return std::log(a);
    case Operation::sqrt: return std::sqrt(a);
    case Operation::abs: return std::abs(a);
    case Operation::sin: return std::sin(a);
    case Operation::cos: return std::cos(a);
    case Operation::add: return a + b;
    case Operation::subtract: return a - b;
    case Operation::multiply: return a * b;
    case Operation::divide: return a / b;
    case Operation::power: return std::pow(a, b);
    case Operation::min: return std::min(a, b);
    case Operation::max: return std::max(a, b);
    default: return a;
  }
}

// Copies a graph in depth-first order. It has a stack of its own, as a sum of thousands of terms
// is a path of that length.
class OrderedCopy {
 public:
  OrderedCopy(const Formulas& graph, FormulaBuilder::Result& result)
      : graph_(graph), result_(result), visits_(graph.nodes.size()) {}

  Node add(Node root) {
    if (!visits_[root].copy) enter(root);
    while (!path_.empty()) {
      const std::optional<Node> next = first_uncopied_input(path_.back());
      if (!next) {
        visits_[path_.back()].copy = copy(path_.back());
        leave();
      } else if (visits_[*next].is_on_path) {
        break_cycle();
      } else {
        enter(*next);
      }
    }
    return *visits_[root].copy;
  }

 private:
  struct Visit {
    std::optional<Node> copy;
    bool is_on_path = false;
    bool is_circular = false;
  };

  void enter(Node node) {
    visits_[node].is_on_path = true;
    path_.push_back(node);
  }

  void leave() {
    visits_[path_.back()].is_on_path = false;
    path_.pop_back();
  }

  [[nodiscard]] std::optional<Node> definition(Node index) const {
    const FormulaNode& node = graph_.nodes[index];
    if (node.operation != Operation::parameter || visits_[index].is_circular) return std::nullopt;
    return graph_.parameters[node.first].definition;
  }

  [[nodiscard]] std::optional<Node> first_uncopied_input(Node index) const {
    const FormulaNode& node = graph_.nodes[index];
    if (operand_count(node.operation) >= 1 && !visits_[node.first].copy) return node.first;
    if (operand_count(node.operation) == 2 && !visits_[node.second].copy) return node.second;
    const std::optional<Node> defined_as = definition(index);
    return defined_as && !visits_[*defined_as].copy ? defined_as : std::nullopt;
  }

  // Only a definition can point forward, so every cycle has one.
  void break_cycle() {
    while (!definition(path_.back())) leave();
    visits_[path_.back()].is_circular = true;
    result_.circular.push_back(graph_.parameters[graph_.nodes[path_.back()].first].name);
  }

  Node copy(Node index) {
    Formulas& formulas = result_.formulas;
    FormulaNode node = graph_.nodes[index];
    if (operand_count(node.operation) >= 1) node.first = *visits_[node.first].copy;
    if (operand_count(node.operation) == 2) node.second = *visits_[node.second].copy;
    if (node.operation == Operation::parameter) {
      const std::optional<Node> defined_as = definition(index);
      formulas.parameters.push_back({graph_.parameters[node.first].name,
                                     defined_as ? visits_[*defined_as].copy : std::nullopt});
      node.first = formulas.parameters.size() - 1;
    }
    if (node.operation == Operation::concentration_sum) {
      formulas.concentration_sums.push_back(graph_.concentration_sums[node.first]);
      node.first = formulas.concentration_sums.size() - 1;
    }
    formulas.nodes.push_back(node);
    return formulas.nodes.size() - 1;
  }

  const Formulas& graph_;
  FormulaBuilder::Result& result_;
  std::vector<Visit> visits_;
  std::vector<Node> path_;
};

}  // namespace

Node FormulaBuilder::intern(const FormulaNode& node) {
  const auto [found, is_new] = nodes_.try_emplace(
      {node.operation, node.first, node.second, std::bit_cast<std::uint64_t>(node.constant)},
      graph_.nodes.size());
  if (is_new) graph_.nodes.push_back(node);
  return found->second;
}

Node FormulaBuilder::constant(double value) { return intern({.constant = value}); }

Node FormulaBuilder::parameter(std::string_view name) {
  const auto [found, is_new] = parameters_.try_emplace(parameter_key(name), parameters_.size());
  if (is_new) graph_.parameters.push_back({std::string(name)});
  return intern({Operation::parameter, found->second});
}

Node FormulaBuilder::concentration(std::size_t species) {
  return concentration_sum({{species, 1}});
}

Node FormulaBuilder::concentration_sum(const std::vector<Term>& terms) {
  const auto [found, is_new] = sums_.try_emplace(terms, sums_.size());
  if (is_new) graph_.concentration_sums.push_back(terms);
  term_count_ += terms.size();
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
  return intern({operation, left, right});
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
    case Operation::power:
      if (b && *b == std::trunc(*b) && std::abs(*b) <= largest_expanded_power) {
        return whole_power(left, static_cast<int>(*b));
      }
      if (a && *a > 0) {
        return apply(Operation::exp, apply(Operation::multiply, constant(std::log(*a)), right));
      }
      break;
    default: break;
  }
  return std::nullopt;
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

void FormulaBuilder::define(std::string_view name, Node definition) {
  const Node node = parameter(name);
  graph_.parameters[graph_.nodes[node].first].definition = definition;
}

std::optional<double> FormulaBuilder::constant_value(Node node) const {
  if (graph_.nodes[node].operation != Operation::constant) return std::nullopt;
  return graph_.nodes[node].constant;
}

FormulaBuilder::Result FormulaBuilder::finish(std::span<const Node> roots) const {
  Result result;
  OrderedCopy copy(graph_, result);
  for (const Node root : roots) result.roots.push_back(copy.add(root));
  return result;
}

}  // namespace kindling
