// Reads executable statements, with the blocks that they open.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "formats/kpp/fortran/program.hpp"

namespace kindling::kpp::fortran {

// A line taken apart. END IF, ENDIF and the like all have the keyword ENDIF.
struct LineStart {
  explicit LineStart(std::string_view text);

  std::string_view label;  // a number
  std::string name;        // of a block, in capitals
  std::string keyword;     // in capitals; "=" for an assignment
  std::string_view whole;  // without the label and the name
  std::string_view rest;   // after the keyword

  [[nodiscard]] bool ends_unit() const;
};

// Adds the first statement of `lines` to the unit's body, and takes its lines off. Returns whether
// it has a GOTO. Throws a Fault if the blocks cannot be made out.
bool read_statement(std::span<const Line>& lines, Unit& unit);

}  // namespace kindling::kpp::fortran
