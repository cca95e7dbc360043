// A KPP model's rate expressions as one graph of arithmetic.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "mechanism/reaction.hpp"

namespace kindling {

enum class Operation {
  constant,           // FormulaNode::constant
  parameter,          // parameters[first]
  concentration_sum,  // concentration_sums[first]
  // Of the node `first`:
  negate,
  exp,
  log,
  log10,
  sqrt,
  abs,
  sin,
  cos,
  atan,
  floor,
  // Of the nodes `first` and `second`:
  add,
  subtract,
  multiply,
  divide,
  power,
  min,
  max,
  less,  // 1 or 0
  less_equal,
  when,    // the second where the first is not 0, and else 0
  unless,  // the second where the first is 0, and else 0
};

// How many of `first` and `second` are nodes.
constexpr int operand_count(Operation operation) {
  if (operation >= Operation::add) return 2;
  return operation >= Operation::negate ? 1 : 0;
}

struct FormulaNode {
  Operation operation = Operation::constant;
  std::size_t first = 0;
  std::size_t second = 0;
  double constant = 0;
};

// A name in the rates, such as TEMP, KMT01, J(4) or k(17). A value supplied for a cell comes first,
// then the definition, then the initial value. With none of them it cannot be evaluated.
struct Parameter {
  std::string name;
  std::optional<std::size_t> definition;  // a node
  std::optional<double> initial_value;    // from #INLINE F90_INIT
  std::vector<std::string> aliases;       // J(4) for J(J_NO2)
};

struct Formulas {
  // Operands, and a parameter's definition, stand before the node that uses them. A parameter
  // has at most one node.
  std::vector<FormulaNode> nodes;
  std::vector<Parameter> parameters;
  std::vector<std::vector<Term>> concentration_sums;  // C(ind_X) alone, or a sum such as RO2
};

// The nodes that one is computed from: its operands, or a parameter's definition.
struct NodeInputs {
  std::array<std::size_t, 2> nodes{};
  int count = 0;

  [[nodiscard]] const std::size_t* begin() const { return nodes.data(); }
  [[nodiscard]] const std::size_t* end() const { return nodes.data() + count; }
};

inline NodeInputs inputs_of(const Formulas& formulas, std::size_t index) {
  const FormulaNode& node = formulas.nodes[index];
  if (node.operation != Operation::parameter)
    return {{node.first, node.second}, operand_count(node.operation)};
  const std::optional<std::size_t>& definition = formulas.parameters[node.first].definition;
  return {{definition.value_or(0)}, definition ? 1 : 0};
}

}  // namespace kindling
