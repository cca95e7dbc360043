#include "formats/kpp/fortran/arithmetic.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "text/limits.hpp"

namespace kindling::kpp::fortran {
namespace {

void require_number(Scalar x) {
  if (x.is_species_index) throw Unsupported("it computes with the number that KPP gives a species");
}

Type common_type(Scalar a, Scalar b) { return a.type == b.type ? a.type : Type::real; }

}  // namespace

Scalar Arithmetic::unknown(const std::string& cause) {
  const auto [found, is_new] = unknowns_.try_emplace({where.file, where.line, cause});
  if (is_new) flaws_[found->second = graph.parameter({})] = {where, cause};
  return {found->second};
}

const Flaw* Arithmetic::flaw_of(Node node) const {
  const auto found = flaws_.find(node);
  return found == flaws_.end() ? nullptr : &found->second;
}

Scalar Arithmetic::convert(Scalar x, Type type) {
  require_numeric(std::max(type, x.type));
  if (type == x.type || type == Type::any) return x;
  require_number(x);
  if (type != Type::integer || flaw_of(x.node) != nullptr) return {x.node, type};
  const Scalar down = apply(Operation::floor, x);
  const Scalar up = apply(Operation::negate, apply(Operation::floor, apply(Operation::negate, x)));
  return {choose(compare(x, Operator::less, constant(0)), up, down).node, type};
}

Scalar Arithmetic::apply(Operation operation, Scalar x) {
  require_number(x);
  const bool keeps_type = operation == Operation::negate || operation == Operation::abs;
  const Type type = operation == Operation::floor ? Type::integer : Type::real;
  return {graph.apply(operation, x.node), keeps_type ? x.type : type};
}

Scalar Arithmetic::apply(Operation operation, Scalar a, Scalar b) {
  require_number(a);
  require_number(b);
  const Scalar exact{graph.apply(operation, a.node, b.node), common_type(a, b)};
  const bool may_break = operation == Operation::divide || operation == Operation::power;
  if (exact.type != Type::integer || !may_break) return exact;
  if (!truncates_) return {exact.node};
  const Scalar whole = convert({exact.node}, Type::integer);
  if (value_of(exact) != value_of(whole))
    warn("whole numbers are divided as in Fortran, where 1/2 is 0");
  return whole;
}

Scalar Arithmetic::join(std::span<const Scalar> operands, std::span<const Operator> joints) {
  Scalar result = operands.front();
  if (joints.back() != Operator::plus && joints.back() != Operator::minus) {
    for (std::size_t i = 1; i < operands.size(); ++i)
      result = combine(result, joints[i], operands[i]);
    return result;
  }
  std::vector<FormulaBuilder::Addend> addends;
  for (std::size_t i = 0; i < operands.size(); ++i) {
    require_number(operands[i]);
    addends.push_back({operands[i].node, joints[i] == Operator::minus});
    result.type = common_type(result, operands[i]);
  }
  return {graph.sum(addends), result.type};
}

Scalar Arithmetic::combine(Scalar a, Operator joint, Scalar b) {
  switch (joint) {
    case Operator::times: return apply(Operation::multiply, a, b);
    case Operator::over: return apply(Operation::divide, a, b);
    case Operator::power: return apply(Operation::power, a, b);
    case Operator::both: return both(a, b);
    case Operator::either: return either(a, b);
    case Operator::equivalent: return choose(a, b, negation(b));
    case Operator::different: return choose(a, negation(b), b);
    default: return compare(a, joint, b);
  }
}

Scalar Arithmetic::compare(Scalar a, Operator joint, Scalar b) {
  const bool is_same_test = (joint == Operator::equal || joint == Operator::unequal) &&
                            a.is_species_index && b.is_species_index;
  if (value_of(b) != 0.0 && !is_same_test) require_number(a);
  if (value_of(a) != 0.0 && !is_same_test) require_number(b);
  const auto test = [&](Operation operation, Scalar left, Scalar right) {
    return Scalar{graph.apply(operation, left.node, right.node), Type::logical};
  };
  switch (joint) {
    case Operator::less: return test(Operation::less, a, b);
    case Operator::greater: return test(Operation::less, b, a);
    case Operator::less_equal: return test(Operation::less_equal, a, b);
    case Operator::greater_equal: return test(Operation::less_equal, b, a);
    default:
      const Scalar equal =
          both(test(Operation::less_equal, a, b), test(Operation::less_equal, b, a));
      return joint == Operator::equal ? equal : negation(equal);
  }
}

// A branch that asks the same condition again gets its answer. So a variable that an IF and its
// opposite both set does not depend on its value before them.
Scalar Arithmetic::choose(Scalar condition, Scalar if_true, Scalar if_false) {
  if (const auto known = value_of(condition)) return *known != 0 ? if_true : if_false;
  if (if_true == if_false) return if_true;
  if (if_true.is_species_index || if_false.is_species_index)
    return unknown("a condition chooses among species");
  if (const auto inner = choices_.find(condition.node);
      inner != choices_.end() && graph.constant_value(inner->second.if_true) == 0.0 &&
      graph.constant_value(inner->second.if_false) == 1.0) {
    condition.node = inner->second.condition;
    std::swap(if_true, if_false);
  }
  Assumption holds{condition.node, true};
  Assumption fails{condition.node, false};
  const Node first = assuming(if_true.node, holds, 0);
  return {select({condition.node, first, assuming(if_false.node, fails, 0)}),
          common_type(if_true, if_false)};
}

Node Arithmetic::select(const Choice& choice) {
  if (choice.if_true == choice.if_false) return choice.if_true;
  const Node first = graph.apply(Operation::when, choice.condition, choice.if_true);
  const Node second = graph.apply(Operation::unless, choice.condition, choice.if_false);
  const Node node = graph.apply(Operation::add, first, second);
  choices_.emplace(node, choice);
  return node;
}

Node Arithmetic::assuming(Node node, Assumption& assumption, std::size_t depth) {
  const auto found = choices_.find(node);
  if (found == choices_.end() || depth == limits::expression_depth) return node;
  const auto [condition, if_true, if_false] = found->second;
  if (condition == assumption.condition) return assumption.holds ? if_true : if_false;
  if (const auto done = assumption.done.find(node); done != assumption.done.end())
    return done->second;
  spend(1);
  const Node first = assuming(if_true, assumption, depth + 1);
  const Node result = select({condition, first, assuming(if_false, assumption, depth + 1)});
  return assumption.done[node] = result;
}

bool Arithmetic::varies(Node node) {
  const Formulas& formulas = graph.formulas();
  for (Node k = varies_.size(); k <= node; ++k) {
    bool result = formulas.nodes[k].operation == Operation::concentration_sum;
    for (const Node input : inputs_of(formulas, k)) result = result || varies_[input];
    varies_.push_back(result);
  }
  return varies_[node];
}

void Arithmetic::mark_varying(Node node) {
  varies(node);
  varies_[node] = true;
}

void Arithmetic::warn(const std::string& cause) {
  if (where.file != nullptr && warnings_.emplace(where.file, where.line, cause).second)
    diagnostics_.warning(where, cause);
}

void Arithmetic::spend(std::size_t work) {
  work_ += work;
  if (work_ <= limits::fortran_work && graph.size() <= limits::formula_nodes) return;
  diagnostics_.fatal(where,
                     fmt::format("the rates are past the limit of {} operations and terms, or of "
                                 "{} steps to work them out",
                                 limits::formula_nodes, limits::fortran_work));
}

}  // namespace kindling::kpp::fortran
