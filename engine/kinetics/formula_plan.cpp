#include "kinetics/formula_plan.hpp"

#include <kindling/error.hpp>

#include <string>
#include <utility>

#include "mechanism/formula_inputs.hpp"

namespace kindling {
namespace {

bool varies(const FormulaNode& node, const Formulas& formulas, const FormulaPlan& plan,
            const std::vector<bool>& varying) {
  switch (node.operation) {
    case Operation::constant: return false;
    case Operation::concentration_sum: return true;
    case Operation::parameter: {
      if (plan.supplied[node.first]) return node.first == plan.time_varying;
      const auto& definition = formulas.parameters[node.first].definition;
      return definition && varying[*definition];
    }
    default:
      return varying[node.first] || (node.operation >= Operation::add && varying[node.second]);
  }
}

}  // namespace

FormulaPlan plan_formulas(const MechanismData& mechanism, std::vector<bool> supplied,
                          std::optional<std::size_t> time_varying) {
  const Formulas& formulas = mechanism.formulas;
  const std::vector<std::size_t> rates = rate_nodes(mechanism);
  std::string missing;
  for (const std::string& name : missing_parameters(formulas, rates, supplied)) {
    missing += (missing.empty() ? "" : ", ") + name;
  }
  if (!missing.empty()) throw Error("the rates need a value for " + missing);

  const std::vector<bool> needed = needed_nodes(formulas, rates, supplied);
  FormulaPlan plan{.supplied = std::move(supplied), .time_varying = time_varying};
  std::vector<bool> varying(formulas.nodes.size());
  for (Index k = 0; k < formulas.nodes.size(); ++k) {
    if (!needed[k]) continue;
    varying[k] = varies(formulas.nodes[k], formulas, plan, varying);
    (varying[k] ? plan.per_evaluation : plan.per_cell).push_back(k);
  }
  return plan;
}

}  // namespace kindling
