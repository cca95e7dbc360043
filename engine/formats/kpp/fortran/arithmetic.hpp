// Fortran's arithmetic on values that are formulas of a cell's inputs.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <tuple>
#include <vector>

#include "formats/kpp/fortran/program.hpp"
#include "mechanism/formula_builder.hpp"

namespace kindling::kpp::fortran {

using Node = FormulaBuilder::Node;

// The Fortran may be right, but its value cannot be worked out here.
class Unsupported : public Fault {
 public:
  using Fault::Fault;
};

// A logical is true unless it is zero.
struct Scalar {
  Node node = 0;
  Type type = Type::real;
  // KPP numbers the species in an order of its own. So ind_X serves as a subscript and may be
  // compared with zero, but has no value to compute with.
  bool is_species_index = false;

  bool operator==(const Scalar&) const = default;
};

inline void require_numeric(Type type) {
  if (type > Type::any) throw Unsupported("text, complex numbers and structures are not followed");
}

class Arithmetic {
 public:
  Arithmetic(Diagnostics& diagnostics, bool truncates)
      : diagnostics_(diagnostics), truncates_(truncates) {}

  Scalar constant(double value, Type type = Type::real) { return {graph.constant(value), type}; }
  Scalar truth(bool value) { return constant(value ? 1 : 0, Type::logical); }
  [[nodiscard]] std::optional<double> value_of(Scalar x) const {
    return graph.constant_value(x.node);
  }

  // A value that only the model's own program knows. Whatever is computed from it is unknown too.
  Scalar unknown(const std::string& cause);
  [[nodiscard]] const Flaw* flaw_of(Node node) const;

  // These throw Unsupported for operands that they cannot take.
  Scalar convert(Scalar x, Type type);
  Scalar apply(Operation operation, Scalar x);
  Scalar apply(Operation operation, Scalar a, Scalar b);
  Scalar join(std::span<const Scalar> operands, std::span<const Operator> joints);
  Scalar choose(Scalar condition, Scalar if_true, Scalar if_false);
  Scalar both(Scalar a, Scalar b) { return choose(a, b, truth(false)); }
  Scalar either(Scalar a, Scalar b) { return choose(a, truth(true), b); }
  Scalar negation(Scalar a) { return choose(a, truth(false), truth(true)); }

  // Whether it follows the concentrations, or a node that is marked.
  bool varies(Node node);
  void mark_varying(Node node);

  // Once for each line.
  void warn(const std::string& cause);
  // Ends the load once the work or the graph is past its limit.
  void spend(std::size_t work);

  FormulaBuilder graph;
  Location where;  // of the statement at hand

 private:
  struct Choice {
    Node condition = 0;
    Node if_true = 0;
    Node if_false = 0;
  };
  struct Assumption {
    Node condition = 0;
    bool holds = false;
    std::map<Node, Node> done;
  };

  Scalar combine(Scalar a, Operator joint, Scalar b);
  Scalar compare(Scalar a, Operator joint, Scalar b);
  Node select(const Choice& choice);
  Node assuming(Node node, Assumption& assumption, std::size_t depth);

  Diagnostics& diagnostics_;
  bool truncates_;  // whether whole numbers divide as integers, as in all languages but Matlab
  std::size_t work_ = 0;
  std::map<std::tuple<const SourceFile*, std::size_t, std::string>, Node> unknowns_;
  std::map<Node, Flaw> flaws_;
  std::map<Node, Choice> choices_;
  std::vector<bool> varies_;
  std::set<std::tuple<const SourceFile*, std::size_t, std::string>> warnings_;
};

}  // namespace kindling::kpp::fortran
