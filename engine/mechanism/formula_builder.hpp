// Builds a graph of formulas in which each distinct subexpression occurs once.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <tuple>
#include <vector>

#include "mechanism/formulas.hpp"

namespace kindling {

// Constants are folded as they come.
class FormulaBuilder {
 public:
  using Node = std::size_t;

  struct Addend {
    Node node = 0;
    bool is_subtracted = false;
  };

  struct Result {
    Formulas formulas;
    std::vector<Node> numbers;  // the new one of each node that is kept
  };

  Node constant(double value);
  // A new one at each call.
  Node parameter(Parameter parameter);
  Node concentration_sum(const std::vector<Term>& terms);
  Node apply(Operation operation, Node operand);
  Node apply(Operation operation, Node left, Node right);
  // The concentrations among the addends become a single concentration_sum.
  Node sum(std::span<const Addend> addends);

  [[nodiscard]] const Formulas& formulas() const { return graph_; }
  [[nodiscard]] std::optional<double> constant_value(Node node) const;
  // Nodes and terms, as a measure of memory.
  [[nodiscard]] std::size_t size() const { return graph_.nodes.size() + term_count_; }

  // Keeps only what the roots depend on.
  [[nodiscard]] Result finish(std::span<const Node> roots) const;

 private:
  Node intern(const FormulaNode& node);
  std::optional<Node> simplify(Operation operation, Node left, Node right);
  [[nodiscard]] bool is_cosine(Node node) const;
  Node power_of_cosine(Node cosine, Node exponent);
  Node whole_power(Node base, int exponent);

  Formulas graph_;  // in the order of creation
  std::size_t term_count_ = 0;
  std::map<std::tuple<Operation, Node, Node, std::uint64_t>, Node> nodes_;
  std::map<Node, Node> nights_;  // the condition under which a node is zero for want of sun
  std::map<std::vector<Term>, std::size_t> sums_;
};

}  // namespace kindling
