#include "kinetics/formula_plan.hpp"

#include <kindling/error.hpp>

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include "mechanism/formula_inputs.hpp"

namespace kindling {
namespace {

// Which nodes are computed from a parameter for which `is_source` holds.
template <class IsSource>
std::vector<bool> descendants(const Formulas& formulas, const FormulaPlan& plan, bool of_state,
                              IsSource is_source) {
  std::vector<bool> found(formulas.nodes.size());
  for (std::size_t k = 0; k < found.size(); ++k) {
    const FormulaNode& node = formulas.nodes[k];
    if (node.operation == Operation::concentration_sum) {
      found[k] = of_state;
    } else if (node.operation == Operation::parameter && plan.supplied[node.first]) {
      found[k] = is_source(node.first);
    } else {
      found[k] =
          std::ranges::any_of(inputs_of(formulas, k), [&](auto in) { return bool(found[in]); });
    }
  }
  return found;
}

std::vector<Index> list_inputs(const Formulas& formulas, const FormulaPlan& plan,
                               std::span<const Index> roots) {
  const std::vector<bool> needed =
      needed_nodes(formulas, std::vector<std::size_t>(roots.begin(), roots.end()), plan.supplied);
  std::vector<Index> inputs;
  for (Index k = 0; k < needed.size(); ++k) {
    if (needed[k]) inputs.push_back(k);
  }
  return inputs;
}

void find_courses(const Formulas& formulas, std::span<const std::size_t> rates,
                  const std::vector<bool>& is_needed, FormulaPlan& plan) {
  const auto timed =
      descendants(formulas, plan, false, [&](auto p) { return bool(plan.varying[p]); });
  const auto of_state = descendants(formulas, plan, true, [](auto) { return false; });
  std::vector<bool> is_last(timed.size());
  for (const std::size_t k : rates) is_last[k] = true;
  for (std::size_t k = 0; k < timed.size(); ++k) {
    for (const std::size_t input : inputs_of(formulas, k))
      is_last[input] = is_last[input] || (is_needed[k] && of_state[k]);
  }
  for (Index k = 0; k < timed.size(); ++k) {
    if (!is_needed[k] || !timed[k] || of_state[k]) continue;
    if (!std::isnan(branch_of(formulas.nodes[k].operation, 0, 0))) plan.switches.push_back(k);
    if (is_last[k]) plan.courses.push_back(k);
  }
  plan.switch_inputs = list_inputs(formulas, plan, plan.switches);
  plan.course_inputs = list_inputs(formulas, plan, plan.courses);
}

std::vector<bool> find_interpreted(const Formulas& formulas, const FormulaPlan& plan) {
  std::vector<std::size_t> roots(plan.switches.begin(), plan.switches.end());
  for (std::size_t k = 0; k < formulas.nodes.size(); ++k) {
    const Operation operation = formulas.nodes[k].operation;
    if (operation == Operation::sin || operation == Operation::cos || operation == Operation::atan)
      roots.push_back(k);
  }
  return needed_nodes(formulas, roots, plan.supplied);
}

}  // namespace

double branch_of(Operation operation, double a, double b) {
  switch (operation) {
    case Operation::abs: return a < 0 ? 1 : 0;
    case Operation::floor: return std::isnan(a) ? 0 : std::floor(a);
    case Operation::min:
    case Operation::max:
    case Operation::less: return a < b ? 1 : 0;
    case Operation::less_equal: return a <= b ? 1 : 0;
    default: return NAN;
  }
}

FormulaPlan plan_formulas(const MechanismData& mechanism, ParameterSources sources) {
  FormulaPlan plan{std::move(sources)};
  const std::vector<bool>& supplied = plan.supplied;
  const Formulas& formulas = mechanism.formulas;
  const std::vector<std::size_t> rates = rate_nodes(mechanism);
  std::string missing;
  for (const std::string& name : missing_parameters(formulas, rates, supplied)) {
    missing += (missing.empty() ? "" : ", ") + name;
  }
  if (!missing.empty()) throw Error("the rates need a value for " + missing);

  for (Index p = 0; p < supplied.size(); ++p) {
    if (supplied[p]) plan.supplied_list.push_back(p);
  }
  const std::vector<bool> needed = needed_nodes(formulas, rates, supplied);
  const auto varying =
      descendants(formulas, plan, true, [&](auto p) { return bool(plan.varying[p]); });
  find_courses(formulas, rates, needed, plan);
  const std::vector<bool> interpreted = find_interpreted(formulas, plan);
  for (Index k = 0; k < formulas.nodes.size(); ++k) {
    FormulaPlan::Stage& stage = plan.stages[varying[k] ? 1 : 0];
    if (needed[k]) (interpreted[k] ? stage.interpreted : stage.rest).push_back(k);
  }
  return plan;
}

}  // namespace kindling
