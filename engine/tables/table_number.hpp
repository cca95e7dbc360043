// A number in a table, where the decimal mark may be a point or a comma.
#pragma once

#include <optional>
#include <string_view>

namespace kindling {

struct TableNumber {
  double value = 0;
  char decimal_mark = 0;        // the one that it was read with; 0 if either gives this value
  bool ambiguous = false;       // as 1,250 is, whose mark could also set off thousands
  bool is_grouped_too = false;  // by the other mark, as 2,698.5 is
};

// Reads 1.5, 1,5, 1.0D-3, Fortran's 1.0-100, 101,325.0, 101 325, nan and inf. Where the
// `decimal_mark` is given, the other mark can only set off thousands.
std::optional<TableNumber> parse_table_number(std::string_view text, char decimal_mark = 0);

// 2024-06-21 as the number 20240621.
std::optional<double> parse_date(std::string_view text);

}  // namespace kindling
