#include "kinetics/formula_nodes.hpp"

#include <cmath>
#include <limits>
#include <numbers>
#include <utility>

#include "simd/maths.hpp"

namespace kindling::KINDLING_ISA {
namespace {

using Flags = decltype(Double() < Double());

constexpr double undefined = std::numeric_limits<double>::quiet_NaN();
constexpr double infinity = std::numeric_limits<double>::infinity();

// The lane maths saturates, which must not turn an undefined rate into a number.
Double defined_where(Flags defined, Double value) { return select(defined, value, undefined); }

// These overflow as Fortran's do.
Double exponential(Double x) {
  constexpr double largest = 1023 * std::numbers::ln2;
  return defined_where(!isnan(x), select(x > largest, infinity, exp(x)));
}

Double logarithm(Double x) {
  return defined_where(x >= 0.0,
                       select(x == 0.0, -infinity, select(x == infinity, infinity, log(abs(x)))));
}

// Fortran's LOG10 and ** are exact where the result is a whole number, and INT or FLOOR may follow.
Double snap_to_whole(Double x) {
  const Double whole = floor(x + 0.5);
  return select(abs(x - whole) <= 1e-13 * abs(whole), whole, x);
}

// A negative base is allowed with a whole exponent.
Double general_power(Double base, Double exponent) {
  const Double magnitude =
      select(exponent == 0.0, 1.0, snap_to_whole(exponential(exponent * logarithm(abs(base)))));
  const Flags whole = floor(exponent) == exponent;
  const Flags odd = floor(0.5 * exponent) != 0.5 * exponent;
  const Flags negative = base < 0.0;
  return defined_where(((base >= 0.0) & !isnan(exponent)) | (negative & whole),
                       select(negative & odd, -magnitude, magnitude));
}

// xsimd's sine picks its method by looking at all lanes, which would tie a cell to its neighbours.
Double apply(Operation operation, Double a, Double b) {
  switch (operation) {
    case Operation::negate: return -a;
    case Operation::exp: return exponential(a);
    case Operation::log: return logarithm(a);
    case Operation::log10: return snap_to_whole(logarithm(a) * std::numbers::log10e);
    case Operation::sqrt: return sqrt(a);
    case Operation::abs: return abs(a);
    case Operation::sin: return lane_by_lane(a, [](double x) { return std::sin(x); });
    case Operation::cos: return lane_by_lane(a, [](double x) { return std::cos(x); });
    case Operation::atan: return lane_by_lane(a, [](double x) { return std::atan(x); });
    case Operation::floor: return floor(a);
    case Operation::add: return a + b;
    case Operation::subtract: return a - b;
    case Operation::multiply: return a * b;
    case Operation::divide: return a / b;
    case Operation::power: return general_power(a, b);
    case Operation::min: return min(a, b);
    case Operation::max: return max(a, b);
    case Operation::less: return select(a < b, 1.0, 0.0);
    case Operation::less_equal: return select(a <= b, 1.0, 0.0);
    case Operation::when: return select(a != 0.0, b, 0.0);
    case Operation::unless: return select(a == 0.0, b, 0.0);
    default: return undefined;
  }
}

// The change of value = apply(operation, a, b) for the changes da and db.
Double chain(Operation operation, Double a, Double b, Double value, Double da, Double db) {
  switch (operation) {
    case Operation::negate: return -da;
    case Operation::exp: return value * da;
    case Operation::log: return da / a;
    case Operation::log10: return std::numbers::log10e * da / a;
    case Operation::sqrt: return 0.5 * da / value;
    case Operation::abs: return select(a < 0.0, -da, da);
    case Operation::sin: return apply(Operation::cos, a, b) * da;
    case Operation::cos: return -apply(Operation::sin, a, b) * da;
    case Operation::atan: return da / (1.0 + a * a);
    case Operation::add: return da + db;
    case Operation::subtract: return da - db;
    case Operation::multiply: return da * b + a * db;
    case Operation::divide: return (da - value * db) / b;
    case Operation::power:
      return select(da != 0.0, b * general_power(a, b - 1.0) * da, 0.0) + value * log(abs(a)) * db;
    case Operation::min:
    case Operation::max: return select(value == a, da, db);
    case Operation::when:
    case Operation::unless: return apply(operation, a, db);
    default: return 0.0;
  }
}

}  // namespace

FormulaNodes::FormulaNodes(const Formulas& formulas, const FormulaPlan& plan, Doubles parameters)
    : formulas_(formulas),
      plan_(plan),
      parameters_(parameters),
      nodes_(formulas.nodes.size(), Double(0.0)),
      slopes_(nodes_) {
  stages_.attach(plan.code[lane_kind], arrays());
}

void FormulaNodes::compute(FormulaStage stage, Doubles concentrations) {
  for (const Index k : plan_.stages[static_cast<int>(stage)].rest)
    nodes_[k] = evaluate(formulas_.nodes[k], concentrations);
}

bool FormulaNodes::update(Doubles concentrations) {
  const auto run = [&](FormulaStage stage) {
    const auto& [interpreted, rest] = plan_.stages[static_cast<int>(stage)];
    for (const Index k : interpreted) nodes_[k] = evaluate(formulas_.nodes[k], concentrations);
    if (!rest.empty()) stages_.run(*this, stage, concentrations);
    return !interpreted.empty() || !rest.empty();
  };
  const bool is_new = std::exchange(stale_, false) && run(FormulaStage::per_cell);
  return run(FormulaStage::per_evaluation) || is_new;
}

Double FormulaNodes::evaluate(const FormulaNode& node, Doubles concentrations) const {
  if (node.operation == Operation::constant) return node.constant;
  if (node.operation == Operation::parameter) return parameter_value(node.first);
  if (node.operation != Operation::concentration_sum) {
    return apply(node.operation, nodes_[node.first], nodes_[node.second]);
  }
  Double sum(0.0);
  for (const Term& term : formulas_.concentration_sums[node.first]) {
    sum += term.value * concentrations[term.species];
  }
  return sum;
}

Doubles FormulaNodes::differentiate(const StateSum& sum) {
  if (const StateSum* last = std::exchange(differentiated_, &sum)) {
    for (const Index k : last->nodes) slopes_[k] = 0.0;
  }
  slopes_[sum.nodes.front()] = 1.0;
  for (const Index k : std::span(sum.nodes).subspan(1)) slopes_[k] = slope(k);
  return slopes_;
}

Double FormulaNodes::slope(Index k) const {
  const FormulaNode& node = formulas_.nodes[k];
  if (node.operation == Operation::parameter) {
    const auto& definition = formulas_.parameters[node.first].definition;
    return definition && !plan_.supplied[node.first] ? slopes_[*definition] : Double(0.0);
  }
  const Double result = chain(node.operation, nodes_[node.first], nodes_[node.second], nodes_[k],
                              slopes_[node.first], slopes_[node.second]);
  // Newton's method does better without a slope than with an infinite one, as of sqrt(0).
  return select(abs(result) < infinity, result, 0.0);
}

Double FormulaNodes::parameter_value(std::size_t index) const {
  if (plan_.supplied[index]) return parameters_[index];
  const Parameter& parameter = formulas_.parameters[index];
  if (parameter.definition) return nodes_[*parameter.definition];
  return parameter.initial_value.value_or(undefined);
}

}  // namespace kindling::KINDLING_ISA
