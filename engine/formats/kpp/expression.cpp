#include "formats/kpp/expression.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <utility>
#include <vector>

#include "formats/kpp/syntax.hpp"
#include "text/limits.hpp"
#include "text/numbers.hpp"

namespace kindling::kpp {
namespace {

using Node = FormulaBuilder::Node;

struct Primitive {
  std::string_view names;
  Operation operation;
};

constexpr std::array primitives{
    Primitive{"EXP DEXP", Operation::exp},        Primitive{"LOG DLOG ALOG", Operation::log},
    Primitive{"SQRT DSQRT", Operation::sqrt},     Primitive{"ABS DABS FABS", Operation::abs},
    Primitive{"SIN DSIN", Operation::sin},        Primitive{"COS DCOS", Operation::cos},
    Primitive{"MIN DMIN1 AMIN1", Operation::min}, Primitive{"MAX DMAX1 AMAX1", Operation::max},
};

// A call stands for the body, with the arguments put in.
struct Macro {
  std::string_view names;
  std::string_view arguments;
  std::string_view body;
};

constexpr std::array intrinsics{
    Macro{"LOG10 DLOG10 ALOG10", "x", "LOG(x) / LOG(10.)"},
    Macro{"TAN DTAN", "x", "SIN(x) / COS(x)"},
    Macro{"POW", "x y", "x**y"},
    Macro{"DBLE REAL FLOAT", "x", "x"},
};

// As in util/UserRateLaws.f90 of KPP 3. ARR2 is KPP 2's. Air is 1e6 CFACTOR molecules/cm3.
constexpr std::array rate_laws{
    Macro{"ARR ARR_ABC", "a b c", "a * EXP(-b / TEMP) * (TEMP / 300)**c"},
    Macro{"ARR_AB", "a b", "ARR(a, b, 0)"},
    Macro{"ARR_AC", "a c", "ARR(a, 0, c)"},
    Macro{"ARR2", "a b", "ARR(a, -b, 0)"},
    Macro{"EP2", "a0 c0 a2 c2 a3 c3",
          "ARR_AB(a0, c0) + EP3(0, 0, a3, c3) / (1 + EP3(0, 0, a3, c3) / ARR_AB(a2, c2))"},
    Macro{"EP3", "a1 c1 a2 c2", "ARR_AB(a1, c1) + ARR_AB(a2, c2) * (1e6 * CFACTOR)"},
    Macro{"FALL", "a0 b0 c0 a1 b1 c1 f",
          "_FALLOFF(ARR(a0, b0, c0) * (1e6 * CFACTOR), ARR(a1, b1, c1), f, 1)"},
    Macro{"K_3RD", "t air k0 n k1 m f",
          "_FALLOFF(k0 * (300 / t)**n * air, k1 * (300 / t)**m, f, 1)"},
    Macro{"K_3RD_IUPAC", "t air k0 n k1 m f",
          "_FALLOFF(k0 * (300 / t)**n * air, k1 * (300 / t)**m, f, 0.75 - 1.27 * LOG10(f))"},
    Macro{"K_ARR", "k b t", "k * EXP(b * (1 / t - 3.3540e-3))"},
    // No Fortran name starts so, and no model's own function can clash with it.
    Macro{"_FALLOFF", "low high f width",
          "low / (1 + low / high) * f**(1 / (1 + (LOG10(low / high) / width)**2))"},
};

template <class Table>
const auto* find_function(const Table& table, std::string_view name) {
  const auto found = std::find_if(table.begin(), table.end(),
                                  [&](const auto& entry) { return is_among(name, entry.names); });
  return found == table.end() ? nullptr : &*found;
}

// Whole numbers are always constants, and follow Fortran's integer arithmetic.
struct Value {
  Node node = 0;
  bool is_whole = false;
};

// Recursive descent over
//   sum     = product {("+" | "-") product}
//   product = signed {("*" | "/") signed}
//   signed  = ("+" | "-") signed | primary ["**" signed]
// so that -x**2 is -(x**2) and x**-2*y is (x**(-2))*y, as Fortran compilers read them.
class Parser {
 public:
  Parser(const Scope& scope, FormulaBuilder& builder, Expression& result, std::size_t depth = 0)
      : scope_(scope), builder_(builder), result_(result), depth_(depth) {}

  Value parse(std::string_view text) {
    const std::string_view outer = std::exchange(rest_, text);
    const Value value = sum();
    if (!trim(rest_).empty()) expected("an operator");
    rest_ = outer;
    return value;
  }

 private:
  Value sum() {
    Value first = product();
    std::vector<FormulaBuilder::Addend> addends{{first.node}};
    for (;;) {
      const bool is_subtracted = take(rest_, "-");
      if (!is_subtracted && !take(rest_, "+")) break;
      const Value next = product();
      addends.push_back({next.node, is_subtracted});
      first.is_whole &= next.is_whole;
    }
    return addends.size() == 1 ? first : Value{builder_.sum(addends), first.is_whole};
  }

  Value product() {
    for (Value value = signed_factor();;) {
      const bool is_divided = take(rest_, "/");
      if (!is_divided && !take(rest_, "*")) return value;
      value = combine(is_divided ? Operation::divide : Operation::multiply, value, signed_factor());
    }
  }

  Value signed_factor() {
    if (++depth_ > limits::expression_depth) {
      throw Fault(fmt::format("the expression is nested past the limit of {} levels",
                              limits::expression_depth));
    }
    if (builder_.size() > limits::formula_nodes) {
      throw Fault(fmt::format("the rates are past the limit of {} operations and terms",
                              limits::formula_nodes));
    }
    Value value;
    if (take(rest_, "-")) {
      value = signed_factor();
      value.node = builder_.apply(Operation::negate, value.node);
    } else if (take(rest_, "+")) {
      value = signed_factor();
    } else {
      value = primary();
      if (take(rest_, "**") || take(rest_, "^")) {
        value = combine(Operation::power, value, signed_factor());
      }
    }
    --depth_;
    return value;
  }

  Value combine(Operation operation, Value left, Value right) {
    const Node node = builder_.apply(operation, left.node, right.node);
    if (!left.is_whole || !right.is_whole) return {node};
    const double exact = *builder_.constant_value(node);
    result_.truncates |= std::trunc(exact) != exact;
    return {builder_.constant(std::trunc(exact)), true};
  }

  Value primary() {
    if (const auto inner = take_brackets(rest_)) return parse(*inner);
    const char* const start = rest_.data();
    if (take_name(rest_).empty()) return number();
    while (take(rest_, "%")) take_name(rest_);  // a component of a derived type
    const std::string_view name = trim({start, rest_.data()});
    const auto arguments = take_brackets(rest_);
    return {arguments ? call(name, *arguments) : scope_({name})};
  }

  Value number() {
    const char* const start = rest_.data();
    const std::optional<double> value = take_number(rest_);
    if (!value) expected("a number or a name");
    const bool is_whole = is_whole_number({start, rest_.data()});
    if (rest_.starts_with('_')) take_name(rest_);  // a kind, as in 1.0_dp
    return {builder_.constant(*value), is_whole};
  }

  Node call(std::string_view name, std::string_view text) {
    std::vector<std::string_view> arguments = split_at_commas(text);
    if (arguments.size() == 2 && is_among(name, "REAL")) arguments.pop_back();  // the kind
    if (const Primitive* primitive = find_function(primitives, name)) {
      const int operands = operand_count(primitive->operation);
      if ((operands == 1) != (arguments.size() == 1)) throw UnknownFunction(name);
      Node node = parse(arguments[0]).node;
      for (const std::string_view next : std::span(arguments).subspan(1)) {
        node = builder_.apply(primitive->operation, node, parse(next).node);
      }
      return operands == 1 ? builder_.apply(primitive->operation, node) : node;
    }
    if (const Macro* macro = find_function(intrinsics, name))
      return expand(*macro, name, arguments);
    if (const Macro* macro = find_function(rate_laws, name)) {
      result_.calls_rate_law = true;
      return expand(*macro, name, arguments);
    }
    if (!is_whole_number(text) && !is_name(text)) throw UnknownFunction(name);
    return scope_({name, text});
  }

  Node expand(const Macro& macro, std::string_view name,
              std::span<const std::string_view> arguments) {
    const std::vector<std::string_view> formals = split_words(macro.arguments);
    if (formals.size() != arguments.size()) throw UnknownFunction(name);
    std::vector<Node> actuals;
    for (const std::string_view argument : arguments) actuals.push_back(parse(argument).node);
    const Scope body_scope = [&](Reference reference) {
      const auto formal = std::find(formals.begin(), formals.end(), reference.name);
      return formal == formals.end() ? scope_(reference) : actuals[formal - formals.begin()];
    };
    return Parser(body_scope, builder_, result_, depth_).parse(macro.body).node;
  }

  [[noreturn]] void expected(std::string_view what) const {
    if (std::string_view rest = rest_; !take_brackets(rest) && take(rest, "(")) {
      throw Fault("a bracket is never closed");
    }
    if (trim(rest_).empty()) throw Fault(fmt::format("the expression ends before {}", what));
    throw Fault(fmt::format("expected {} at '{}'", what, shown(rest_)));
  }

  const Scope& scope_;
  FormulaBuilder& builder_;
  Expression& result_;
  std::size_t depth_;
  std::string_view rest_;
};

}  // namespace

UnknownFunction::UnknownFunction(std::string_view name)
    : Fault(fmt::format("it calls {}, which is not known with those arguments", name)) {}

Expression parse_expression(std::string_view text, const Scope& scope, FormulaBuilder& builder) {
  Expression result;
  result.node = Parser(scope, builder, result).parse(text).node;
  return result;
}

bool is_rate_law(std::string_view name) { return find_function(rate_laws, name) != nullptr; }

}  // namespace kindling::kpp
