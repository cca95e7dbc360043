// Numbers as C and Fortran write them, whatever the locale.
#pragma once

#include <optional>
#include <string_view>

namespace kindling {

// Takes a finite number off the front: 12, +.5, 1.e3, 1.0D-3. Leaves the text alone if it has none.
std::optional<double> take_number(std::string_view& text);

// The same for a text that holds nothing else but blanks around it.
std::optional<double> parse_number(std::string_view text);

}  // namespace kindling
