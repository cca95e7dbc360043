// Where a command's words go, and what its exit status means.
#pragma once

#include <iosfwd>

namespace kindling::cli {

struct Console {
  std::ostream& out;  // results
  std::ostream& err;  // warnings, errors and progress
  bool is_terminal = false;
};

enum ExitStatus {
  all_is_well = 0,
  unusable_input = 2,
  some_cells_failed = 3,
};

}  // namespace kindling::cli
