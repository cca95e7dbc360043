// What a KPP model's rates need from outside.
#include "mechanism/formula_inputs.hpp"

namespace kindling {

std::string parameter_key(std::string_view name) {
  std::string key;
  for (const char c : name) {
    if (c == ' ' || c == '\t') continue;
    key += c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  }
  return key;
}

std::vector<bool> needed_nodes(const MechanismData& mechanism, const std::vector<bool>& supplied) {
  const Formulas& formulas = mechanism.formulas;
  std::vector<bool> needed(formulas.nodes.size());
  for (const Reaction& reaction : mechanism.reactions) {
    if (const auto* formula = std::get_if<Formula>(&reaction.rate)) needed[formula->node] = true;
  }
  // Operands stand before their users, so one backward sweep reaches them all.
  for (std::size_t i = needed.size(); i-- > 0;) {
    if (!needed[i]) continue;
    const FormulaNode& node = formulas.nodes[i];
    if (operand_count(node.operation) >= 1) needed[node.first] = true;
    if (operand_count(node.operation) == 2) needed[node.second] = true;
    if (node.operation == Operation::parameter && !supplied[node.first]) {
      if (const auto definition = formulas.parameters[node.first].definition) {
        needed[*definition] = true;
      }
    }
  }
  return needed;
}

std::vector<std::string> missing_parameters(const MechanismData& mechanism,
                                            const std::vector<bool>& supplied) {
  const Formulas& formulas = mechanism.formulas;
  const std::vector<bool> needed = needed_nodes(mechanism, supplied);
  std::vector<std::string> missing;
  for (std::size_t i = 0; i < needed.size(); ++i) {
    const FormulaNode& node = formulas.nodes[i];
    if (!needed[i] || node.operation != Operation::parameter || supplied[node.first]) continue;
    const Parameter& parameter = formulas.parameters[node.first];
    if (!parameter.definition && !parameter.initial_value) missing.push_back(parameter.name);
  }
  return missing;
}

}  // namespace kindling
