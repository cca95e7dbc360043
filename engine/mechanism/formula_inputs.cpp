// What a KPP model's rates need from outside.
#include "mechanism/formula_inputs.hpp"

#include <algorithm>
#include <cmath>

namespace kindling {

namespace {

bool is_supplied(const FormulaNode& node, const std::vector<bool>& supplied) {
  return node.operation == Operation::parameter && !supplied.empty() && supplied[node.first];
}

}  // namespace

std::string parameter_key(std::string_view name) {
  std::string key;
  for (const char c : name) {
    if (c == ' ' || c == '\t') continue;
    key += c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  }
  return key;
}

std::vector<std::size_t> rate_nodes(const MechanismData& mechanism) {
  std::vector<std::size_t> nodes;
  for (const Reaction& reaction : mechanism.reactions) {
    if (const auto* formula = std::get_if<Formula>(&reaction.rate)) nodes.push_back(formula->node);
  }
  return nodes;
}

std::vector<bool> needed_nodes(const Formulas& formulas, std::span<const std::size_t> roots,
                               const std::vector<bool>& supplied) {
  std::vector<bool> needed(formulas.nodes.size());
  for (const std::size_t root : roots) needed[root] = true;
  // Operands stand before their users, so one backward sweep reaches them all.
  for (std::size_t i = needed.size(); i-- > 0;) {
    if (!needed[i] || is_supplied(formulas.nodes[i], supplied)) continue;
    for (const std::size_t input : inputs_of(formulas, i)) needed[input] = true;
  }
  return needed;
}

std::vector<std::string> missing_parameters(const Formulas& formulas,
                                            std::span<const std::size_t> roots,
                                            const std::vector<bool>& supplied) {
  const std::vector<bool> needed = needed_nodes(formulas, roots, supplied);
  std::vector<std::string> missing;
  for (std::size_t i = 0; i < needed.size(); ++i) {
    const FormulaNode& node = formulas.nodes[i];
    if (!needed[i] || node.operation != Operation::parameter || is_supplied(node, supplied))
      continue;
    const Parameter& parameter = formulas.parameters[node.first];
    if (!parameter.definition && !parameter.initial_value) missing.push_back(parameter.name);
  }
  return missing;
}

double fold(Operation operation, double a, double b) {
  switch (operation) {
    case Operation::negate: return -a;
    case Operation::exp: return std::exp(a);
    case Operation::log: return std::log(a);
    case Operation::log10: return std::log10(a);
    case Operation::sqrt: return std::sqrt(a);
    case Operation::abs: return std::abs(a);
    case Operation::sin: return std::sin(a);
    case Operation::cos: return std::cos(a);
    case Operation::atan: return std::atan(a);
    case Operation::floor: return std::floor(a);
    case Operation::add: return a + b;
    case Operation::subtract: return a - b;
    case Operation::multiply: return a * b;
    case Operation::divide: return a / b;
    case Operation::power: return std::pow(a, b);
    case Operation::min: return std::min(a, b);
    case Operation::max: return std::max(a, b);
    case Operation::less: return a < b ? 1 : 0;
    case Operation::less_equal: return a <= b ? 1 : 0;
    case Operation::when: return a != 0 ? b : 0;
    case Operation::unless: return a == 0 ? b : 0;
    default: return a;
  }
}

double evaluate_node(const Formulas& formulas, std::size_t index, std::span<const double> earlier) {
  const FormulaNode& node = formulas.nodes[index];
  if (node.operation == Operation::parameter) {
    const Parameter& parameter = formulas.parameters[node.first];
    return parameter.definition ? earlier[*parameter.definition]
                                : parameter.initial_value.value_or(NAN);
  }
  if (operand_count(node.operation) == 0)
    return node.operation == Operation::constant ? node.constant : NAN;
  const double a = earlier[node.first];
  const double b = operand_count(node.operation) == 2 ? earlier[node.second] : 0;
  const bool is_known = !std::isnan(a) && (!std::isnan(b) || node.operation >= Operation::when);
  return is_known ? fold(node.operation, a, b) : NAN;
}

std::vector<double> evaluate_formulas(const Formulas& formulas,
                                      std::span<const std::optional<double>> supplied) {
  std::vector<double> values;
  for (const FormulaNode& node : formulas.nodes) {
    const double own = evaluate_node(formulas, values.size(), values);
    const bool may_be_supplied = node.operation == Operation::parameter && !supplied.empty();
    values.push_back(may_be_supplied ? supplied[node.first].value_or(own) : own);
  }
  return values;
}

}  // namespace kindling
