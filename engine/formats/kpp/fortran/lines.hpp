// Cuts source text into statements: it joins lines, drops comments and follows includes.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "text/diagnostics.hpp"

namespace kindling::kpp::fortran {

// Plain assignments in C and Matlab read as Fortran once their comments are gone.
enum class Dialect { free_form, fixed_form, c, matlab };

struct Line {
  Location where;
  std::string text;             // character strings are emptied
  bool is_under_ifdef = false;  // only the build that the model was meant for knows if it counts
};

// An include whose file is absent stays as a line with this start and the file's name.
inline constexpr std::string_view absent_include = "#include ";

// The text starts on the line `where`.
std::vector<Line> split_lines(std::string_view text, Location where, Dialect dialect,
                              Diagnostics& diagnostics);

}  // namespace kindling::kpp::fortran
