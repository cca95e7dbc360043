#include "formats/kpp/names.hpp"

#include <utility>

#include "mechanism/formula_inputs.hpp"

namespace kindling::kpp {

using fortran::Node;

void NamedFormulas::name(fortran::Variable& variable) {
  if (variable.life != fortran::Variable::Life::named) return;
  if (!keys_.insert(parameter_key(variable.spelling)).second && variable.owner != nullptr)
    variable.spelling = variable.owner->spelling + "%" + variable.spelling;
  name(variable.whole);
  for (auto& [key, slot] : variable.elements) name(slot);
}

void NamedFormulas::name(fortran::Slot& slot) {
  if (!slot.input && slot.versions.empty()) return;
  Parameter parameter{name_of(slot)};
  for (std::size_t k = 1; k < slot.subscripts.size(); ++k)
    parameter.aliases.push_back(name_of(slot, k));
  const Node last = memory_.value(slot).node;
  const auto version = slot.versions.find(last);
  if (slot.input && (version == slot.versions.end() || depends(last, *slot.input)))
    return name(*slot.input, parameter);
  if (slot.input) early_reads_[*slot.input] = {{}, parameter.name + " is used before it is set"};
  if (version == slot.versions.end()) return;
  if (slot.content.call == 0) defaults_.insert(version->second);
  name(version->second, parameter);
}

void NamedFormulas::name(Node node, const Parameter& parameter) {
  names_.try_emplace(node, parameter);
}

// Operands stand before their users, so nothing before the input can lead to it.
bool NamedFormulas::depends(Node node, Node input) {
  for (std::set<Node> open{node}; !open.empty();) {
    const Node next = open.extract(std::prev(open.end())).value();
    if (next <= input) return next == input;
    arithmetic_.spend(1);
    for (const Node operand : inputs_of(arithmetic_.graph.formulas(), next)) open.insert(operand);
  }
  return false;
}

void NamedFormulas::build() {
  const Formulas& old = arithmetic_.graph.formulas();
  for (Node k = 0; k < old.nodes.size(); ++k) {
    const FormulaNode& from = old.nodes[k];
    Copy copy;
    for (const Node input : inputs_of(old, k)) copy.flaw = copy.flaw ? copy.flaw : flaw(input);
    if (from.operation == Operation::parameter) {
      copy = copy_parameter(k);
    } else if (from.operation == Operation::constant) {
      copy.node = graph.constant(from.constant);
    } else if (from.operation == Operation::concentration_sum) {
      copy.node = graph.concentration_sum(old.concentration_sums[from.first]);
    } else if (copy.flaw == nullptr) {
      copy.node = operand_count(from.operation) == 1
                      ? graph.apply(from.operation, node(from.first))
                      : graph.apply(from.operation, node(from.first), node(from.second));
    }
    copies_.push_back(copy);
  }
}

NamedFormulas::Copy NamedFormulas::copy_parameter(Node old) {
  const Formulas& formulas = arithmetic_.graph.formulas();
  const std::optional<Node> definition = formulas.parameters[formulas.nodes[old].first].definition;
  const auto named = names_.find(old);
  if (named == names_.end() && definition) return copies_[*definition];
  if (named == names_.end()) {
    const fortran::Flaw* flaw = arithmetic_.flaw_of(old);
    return {0, flaw ? flaw
                    : &early_reads_
                           .try_emplace(old, fortran::Flaw{{}, "a value is used before it is set"})
                           .first->second};
  }
  Parameter parameter = named->second;
  if (definition && flaw(*definition)) {
    unevaluated[parameter.name] = flaw(*definition);
  } else if (definition) {
    if (defaults_.contains(old)) parameter.initial_value = graph.constant_value(node(*definition));
    if (!parameter.initial_value) parameter.definition = node(*definition);
  }
  return {graph.parameter(std::move(parameter))};
}

}  // namespace kindling::kpp
