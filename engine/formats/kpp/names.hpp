// Turns what the interpreter has left into formulas whose parameters have names.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "formats/kpp/fortran/memory.hpp"

namespace kindling::kpp {

class NamedFormulas {
 public:
  NamedFormulas(fortran::Arithmetic& arithmetic, fortran::Memory& memory)
      : arithmetic_(arithmetic), memory_(memory) {}

  // The name goes to the variable's last value, unless that is computed from the host's. Of two
  // variables with one name, the second gets its module's name as a prefix.
  void name(fortran::Variable& variable);
  void name(fortran::Node node, const Parameter& parameter);

  // After the naming. A name whose value is unknown is left to be supplied.
  void build();

  // These take the interpreter's nodes.
  [[nodiscard]] fortran::Node node(fortran::Node old) const { return copies_[old].node; }
  [[nodiscard]] const fortran::Flaw* flaw(fortran::Node old) const { return copies_[old].flaw; }

  FormulaBuilder graph;
  std::map<std::string, const fortran::Flaw*> unevaluated;  // by name

 private:
  struct Copy {
    fortran::Node node = 0;
    const fortran::Flaw* flaw = nullptr;
  };

  void name(fortran::Slot& slot);
  bool depends(fortran::Node node, fortran::Node input);
  Copy copy_parameter(fortran::Node old);

  fortran::Arithmetic& arithmetic_;
  fortran::Memory& memory_;
  std::map<fortran::Node, Parameter> names_;
  std::set<std::string> keys_;
  std::set<fortran::Node> defaults_;
  std::map<fortran::Node, fortran::Flaw> early_reads_;
  std::vector<Copy> copies_;
};

}  // namespace kindling::kpp
