// The interpreter's expressions, and the intrinsics that are operations of the formulas.
#include <fmt/format.h>

#include <array>
#include <cmath>

#include "formats/kpp/fortran/interpreter.hpp"
#include "formats/kpp/syntax.hpp"

namespace kindling::kpp::fortran {
namespace {

struct Primitive {
  std::string_view names;
  Operation operation;
  bool reduces = false;  // one array to a number
};

constexpr auto primitives = std::to_array<Primitive>({
    {"EXP DEXP", Operation::exp},
    {"LOG DLOG ALOG", Operation::log},
    {"LOG10 DLOG10 ALOG10", Operation::log10},
    {"SQRT DSQRT", Operation::sqrt},
    {"ABS DABS FABS IABS", Operation::abs},
    {"SIN DSIN", Operation::sin},
    {"COS DCOS", Operation::cos},
    {"ATAN DATAN", Operation::atan},
    {"FLOOR", Operation::floor},
    {"MIN DMIN1 AMIN1 MIN0 FMIN", Operation::min},
    {"MAX DMAX1 AMAX1 MAX0 FMAX", Operation::max},
    {"MINVAL", Operation::min, true},
    {"MAXVAL", Operation::max, true},
    {"PRODUCT", Operation::multiply, true},
});

// Applies a function of scalars to each element. A scalar serves for all.
Value elementwise(const std::vector<Value>& values, Arithmetic& arithmetic, const auto& function) {
  Value result;
  std::size_t size = 1;
  for (const Value& value : values) {
    if (!value.is_array) continue;
    if (result.is_array && size != value.items.size()) throw Fault("the arrays differ in size");
    size = value.items.size();
    result.is_array = true;
  }
  arithmetic.spend(size * values.size());
  std::vector<Scalar> row(values.size());
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t k = 0; k < row.size(); ++k)
      row[k] = values[k].items[values[k].is_array ? i : 0];
    result.items.push_back(function(row));
  }
  return result;
}

std::optional<Value> apply_primitive(const Primitive& primitive, const std::vector<Value>& values,
                                     Arithmetic& arithmetic) {
  const auto reduce = [&](std::span<const Scalar> row) {
    if (operand_count(primitive.operation) == 1)
      return arithmetic.apply(primitive.operation, row[0]);
    Scalar result = row[0];
    for (const Scalar next : row.subspan(1))
      result = arithmetic.apply(primitive.operation, result, next);
    return result;
  };
  const bool takes_one = primitive.reduces || operand_count(primitive.operation) == 1;
  if (takes_one != (values.size() == 1) || values[0].items.empty()) return std::nullopt;
  return primitive.reduces ? Value{{reduce(values[0].items)}}
                           : elementwise(values, arithmetic, reduce);
}

}  // namespace

UnknownFunction::UnknownFunction(std::string_view name)
    : Unsupported(fmt::format("it calls {}, which is not known with those arguments", name)) {}

Scalar Interpreter::evaluate(const Expression& expression, const Unit& unit) {
  const Descent descent(*this);
  frames_.push_back({&unit});
  return arithmetic_.convert(scalar(expression), Type::real);
}

Value Interpreter::evaluate(const Expression& expression) {
  using enum Expression::Kind;
  const Descent descent(*this);
  switch (expression.kind) {
    case constant: return {{arithmetic_.constant(expression.value, expression.type)}};
    case name:
      if (is_reference(expression)) return read(locate(expression));
      return {{*surroundings_.constant(to_upper(expression.name))}};
    case call: return evaluate_call(expression);
    case chain:
    case unary: return operate(expression);
    case list: {
      Value all{{}, true};
      for (const Expression& operand : expression.operands) {
        const Value part = evaluate(operand);
        all.items.insert(all.items.end(), part.items.begin(), part.items.end());
        arithmetic_.spend(part.items.size());
      }
      return all;
    }
    default: throw Fault(expression.name.empty() ? "a value is missing" : expression.name);
  }
}

Scalar Interpreter::scalar(const Expression& expression) {
  const Value value = evaluate(expression);
  if (value.is_array) throw Fault("an array stands where one number is needed");
  return value.items.front();
}

Scalar Interpreter::scalar_or_unknown(const Expression& expression) {
  try {
    return arithmetic_.convert(scalar(expression), Type::any);
  } catch (const Fault& fault) {
    return arithmetic_.unknown(fault.what());
  }
}

long Interpreter::whole_number(const Expression& expression) {
  constexpr double largest = 2147483647;
  const Scalar number = scalar(expression);
  const double value = arithmetic_.value_of(number).value_or(NAN);
  if (number.type != Type::integer || number.is_species_index || !(std::abs(value) <= largest))
    throw Unsupported("a subscript or a bound is not a known whole number");
  return static_cast<long>(value);
}

Value Interpreter::operate(const Expression& expression) {
  std::vector<Value> values;
  std::vector<Operator> joints;
  for (const Expression& operand : expression.operands) {
    values.push_back(evaluate(operand));
    joints.push_back(operand.joint);
  }
  return elementwise(values, arithmetic_, [&](std::span<const Scalar> row) {
    for (const Scalar operand : row) require_numeric(operand.type);
    if (row.size() > 1) return arithmetic_.join(row, joints);
    if (joints[0] == Operator::negation) return arithmetic_.negation(row[0]);
    return joints[0] == Operator::minus ? arithmetic_.apply(Operation::negate, row[0]) : row[0];
  });
}

Value Interpreter::evaluate_call(const Expression& call) {
  if (is_reference(call)) return read(locate(call));
  const std::string name = to_upper(call.name);
  if (scopes_.find(*frames_.back().unit, name).is_dummy())
    throw Unsupported("a procedure that is an argument is not followed");
  if (const auto procedure = scopes_.find_procedure(*frames_.back().unit, name))
    return this->call(*procedure, call);
  if (std::optional<Value> value = intrinsic(name, call)) return *value;
  // An array that nobody declares, if it is J or if its subscript is a whole number.
  if (call.operands.size() == 1 && !variable(call.name).is_declared) {
    const Scalar subscript = scalar_or_unknown(call.operands[0]);
    if (is_among(name, "J JX") || (subscript.type == Type::integer && !subscript.is_species_index))
      return read(locate(call));
  }
  throw UnknownFunction(call.name);
}

std::optional<Value> Interpreter::intrinsic(const std::string& name, const Expression& call) {
  const std::vector<Expression>& operands = call.operands;
  if (operands.empty()) return std::nullopt;
  if (name == "PRESENT") return Value{{arithmetic_.truth(!is_absent(operands[0]))}};
  const bool to_real = is_among(name, "REAL DBLE FLOAT DFLOAT SNGL");
  if (to_real || is_among(name, "INT IFIX IDINT")) {  // a second argument is the kind
    return elementwise({evaluate(operands[0])}, arithmetic_, [&](std::span<const Scalar> row) {
      return arithmetic_.convert(row[0], to_real ? Type::real : Type::integer);
    });
  }
  const auto is_it = [&](const Primitive& primitive) { return is_among(name, primitive.names); };
  const auto* primitive = std::ranges::find_if(primitives, is_it);
  if (primitive == primitives.end() && !is_among(name, "SUM SIZE MERGE")) return std::nullopt;
  std::vector<Value> values;
  for (const Expression& operand : operands) {
    if (!operand.keyword.empty()) return std::nullopt;
    values.push_back(evaluate(operand));
  }
  if (primitive != primitives.end()) return apply_primitive(*primitive, values, arithmetic_);
  if (name == "MERGE" && values.size() == 3) {
    return elementwise(values, arithmetic_, [&](std::span<const Scalar> row) {
      return arithmetic_.choose(row[2], row[0], row[1]);
    });
  }
  std::vector<Scalar>& items = values[0].items;
  if (name == "MERGE" || values.size() > 1 || !values[0].is_array) return std::nullopt;
  if (name == "SIZE")
    return Value{{arithmetic_.constant(static_cast<double>(items.size()), Type::integer)}};
  items.push_back(arithmetic_.constant(0, items.empty() ? Type::real : items[0].type));
  return Value{{arithmetic_.join(items, std::vector(items.size(), Operator::plus))}};
}

}  // namespace kindling::kpp::fortran
