// A Fortran expression as a tree.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace kindling::kpp::fortran {

// `any` is that of the intrinsics' arguments, which keep the type that they come with.
enum class Type { real, integer, logical, any, structure, text };

enum class Operator {
  none,
  equivalent,
  different,
  either,
  both,
  negation,
  equal,
  unequal,
  less_equal,
  greater_equal,
  less,
  greater,
  plus,
  minus,
  times,
  over,
  power,
};

struct Expression {
  enum class Kind {
    constant,
    name,   // also a structure's component, as Met%RH
    call,   // a name with brackets: a function, or an array's element or section
    chain,  // operands of one precedence, each but the first with its `joint`
    unary,  // the one operand's `joint` is the operator
    list,   // an array constructor
    range,  // first:last or first:last:step
    absent  // a bound of a range that is left out
  };

  Kind kind = Kind::absent;
  std::string name;
  std::vector<Expression> operands;
  double value = 0;
  Type type = Type::real;  // of a constant
  Operator joint = Operator::none;
  std::string keyword;  // of an argument, in capitals
};

// Throws a Fault.
Expression parse_expression(std::string_view text);

}  // namespace kindling::kpp::fortran
