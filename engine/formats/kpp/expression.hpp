// Parses a Fortran expression, with KPP's standard rate laws, into a graph of formulas.
#pragma once

#include <functional>
#include <string_view>

#include "mechanism/formula_builder.hpp"
#include "text/diagnostics.hpp"

namespace kindling::kpp {

// The expression may be right, but it calls something that only its own Fortran has.
class UnknownFunction : public Fault {
 public:
  explicit UnknownFunction(std::string_view name);
};

// TEMP, or J(4), or C(ind_O3): the subscript is empty, one whole number or one name.
struct Reference {
  std::string_view name;
  std::string_view subscript;
};

// Gives a reference its meaning, or throws a Fault.
using Scope = std::function<FormulaBuilder::Node(Reference)>;

struct Expression {
  FormulaBuilder::Node node = 0;
  bool calls_rate_law = false;
  bool truncates = false;  // whether whole numbers were divided and lost a remainder, as in 1/2
};

// Throws a Fault.
Expression parse_expression(std::string_view text, const Scope& scope, FormulaBuilder& builder);

// Whether KPP defines a rate law of this name.
bool is_rate_law(std::string_view name);

}  // namespace kindling::kpp
