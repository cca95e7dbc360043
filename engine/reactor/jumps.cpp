#include "reactor/jumps.hpp"

#include <cmath>
#include <numeric>

#include "mechanism/formula_inputs.hpp"

namespace kindling {

std::optional<Jump> Jumps::next(const CellProblem& leg, bool is_first) {
  const double since_s = is_first ? std::nextafter(leg.start_s, -HUGE_VAL) : leg.start_s;
  double clock_s = HUGE_VAL;
  for (const TimeSeries* series : leg.series)
    clock_s = std::min(clock_s, series->jump_after(since_s));
  const double time_s = clock_s - leg.start_s;
  if (const auto earlier = next_switch(leg, std::min(time_s, leg.duration_s))) return earlier;
  return time_s < leg.duration_s ? std::optional(Jump{time_s, time_s, clock_s}) : std::nullopt;
}

// While all switches keep their branches, their arguments are monotonic, so bisection finds the
// first change.
std::optional<Jump> Jumps::next_switch(const CellProblem& leg, double until_s) {
  if (model_.formula_plan.switches.empty()) return std::nullopt;
  find_branches(leg, 0, first_branches_);
  const auto has_switched = [&](double time_s) {
    find_branches(leg, time_s, branches_);
    return branches_ != first_branches_;
  };
  if (!has_switched(until_s)) return std::nullopt;
  const double resolution_s = 1e-15 * until_s;
  Jump jump{0, until_s};
  while (jump.after_s - jump.before_s > resolution_s) {
    const double middle_s = std::midpoint(jump.before_s, jump.after_s);
    (has_switched(middle_s) ? jump.after_s : jump.before_s) = middle_s;
  }
  jump.clock_s = leg.start_s + jump.after_s;
  return jump;
}

void Jumps::find_branches(const CellProblem& leg, double time_s, std::vector<double>& branches) {
  const Formulas& formulas = model_.mechanism.formulas;
  const FormulaPlan& plan = model_.formula_plan;
  nodes_.resize(formulas.nodes.size());
  for (const Index k : plan.switch_inputs) {
    const FormulaNode& node = formulas.nodes[k];
    const bool is_supplied = node.operation == Operation::parameter && plan.supplied[node.first];
    nodes_[k] = is_supplied ? leg.inputs.all(Input::parameter)[node.first].at(time_s)
                            : evaluate_node(formulas, k, nodes_);
  }
  branches.clear();
  for (const Index k : plan.switches) {
    const FormulaNode& node = formulas.nodes[k];
    branches.push_back(branch_of(node.operation, nodes_[node.first], nodes_[node.second]));
  }
}

// A jump in volume or pressure is isentropic, at frozen composition.
void Jumps::take(const Jump& jump, std::span<const double> y, CellProblem& leg) const {
  const bool has_volume = model_.kind.density == Density::given;
  const Signal& driven = leg.inputs[has_volume ? Input::volume : Input::pressure_Pa];
  const double before = driven.at(jump.before_s);
  leg.move_on(jump.after_s, jump.clock_s, y);
  const Block T = model_.unknowns.temperature;
  if (T && driven.series != nullptr) {
    const double compression = has_volume ? before / driven.value : driven.value / before;
    leg.y[T.first] = model_.energy_of(y.first(model_.species_count()))
                         .after_compression(compression, y[T.first]);
  }
}

}  // namespace kindling
