// Finds the assignments in free-form Fortran.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "text/diagnostics.hpp"

namespace kindling::kpp {

struct Assignment {
  Location where;
  std::string name;
  std::string subscript;  // empty for a scalar
  std::string value;
  // False under an IF, in a loop, or where a later statement changes the whole array. The target
  // then has a value that only the Fortran knows.
  bool is_plain = true;

  // KMT01 or J(4)
  [[nodiscard]] std::string target() const {
    return subscript.empty() ? name : name + "(" + subscript + ")";
  }
};

struct FortranCode {
  struct Mention {
    Location where;
    std::string text;
  };

  std::vector<Assignment> assignments;  // also those in declarations, but none inside a FUNCTION
  std::vector<Mention> procedures;      // the functions and subroutines that it defines
  std::vector<Mention> calls;           // the subroutines that it calls
  std::vector<Mention> other_actions;   // whole statements that may have some effect
};

// Adds to `code`. The text starts on the line `where`.
void read_fortran(std::string_view text, Location where, FortranCode& code,
                  Diagnostics& diagnostics);

}  // namespace kindling::kpp
