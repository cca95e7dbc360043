#include "kinetics/formula_plan.hpp"

#include <kindling/error.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>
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

void find_switches(const Formulas& formulas, const std::vector<bool>& is_needed,
                   FormulaPlan& plan) {
  const auto timed = descendants(formulas, plan, false, [&](auto p) { return p == plan.time; });
  const auto of_state = descendants(formulas, plan, true, [](auto) { return false; });
  std::vector<std::size_t> switches;
  for (Index k = 0; k < formulas.nodes.size(); ++k) {
    const FormulaNode& node = formulas.nodes[k];
    if (!is_needed[k] || !timed[k] || of_state[k] || std::isnan(branch_of(node.operation, 0, 0)))
      continue;
    if (node.operation == Operation::multiply && !(timed[node.first] && timed[node.second]))
      continue;
    switches.push_back(k);
    plan.switches.push_back(k);
  }
  const std::vector<bool> needed = needed_nodes(formulas, switches, plan.supplied);
  for (Index k = 0; k < needed.size(); ++k) {
    if (needed[k]) plan.switch_inputs.push_back(k);
  }
}

std::optional<std::size_t> find_daylight_zenith(const Formulas& formulas) {
  for (const FormulaNode& power : formulas.nodes) {
    if (power.operation != Operation::power) continue;
    const FormulaNode& cosine = formulas.nodes[power.first];
    if (cosine.operation != Operation::cos) continue;
    const FormulaNode& angle = formulas.nodes[cosine.first];
    if (angle.operation == Operation::parameter &&
        parameter_key(formulas.parameters[angle.first].name) == "ZENITH") {
      return angle.first;
    }
  }
  return std::nullopt;
}

std::vector<bool> find_interpreted(const Formulas& formulas, const FormulaPlan& plan) {
  std::vector<std::size_t> roots(plan.switches.begin(), plan.switches.end());
  for (std::size_t k = 0; k < formulas.nodes.size(); ++k) {
    const Operation operation = formulas.nodes[k].operation;
    const bool is_zenith =
        operation == Operation::parameter && formulas.nodes[k].first == plan.daylight_zenith;
    if (is_zenith || operation == Operation::sin || operation == Operation::cos ||
        operation == Operation::atan)
      roots.push_back(k);
  }
  return needed_nodes(formulas, roots, plan.supplied);
}

}  // namespace

// A product or a power turns where a factor changes its sign, as at the peak of exp(-x^2).
double branch_of(Operation operation, double a, double b) {
  const auto number = [](double x) { return std::isnan(x) ? 0 : x; };
  switch (operation) {
    case Operation::abs:
    case Operation::power: return a < 0 ? 1 : 0;
    case Operation::multiply: return (a < 0 ? 1 : 0) + (b < 0 ? 2 : 0);
    case Operation::sin:
    case Operation::cos: return number(std::floor(a / (std::numbers::pi / 2)));
    case Operation::floor: return number(std::floor(a));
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

  const std::vector<bool> needed = needed_nodes(formulas, rates, supplied);
  const auto varying =
      descendants(formulas, plan, true, [&](auto p) { return bool(plan.varying[p]); });
  plan.daylight_zenith = find_daylight_zenith(formulas);
  if (plan.time) find_switches(formulas, needed, plan);
  const std::vector<bool> interpreted = find_interpreted(formulas, plan);
  for (Index k = 0; k < formulas.nodes.size(); ++k) {
    FormulaPlan::Stage& stage = plan.stages[varying[k] ? 1 : 0];
    if (needed[k]) (interpreted[k] ? stage.interpreted : stage.rest).push_back(k);
  }
  return plan;
}

}  // namespace kindling
