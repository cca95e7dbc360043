// The lines, keywords and numbers of a Chemkin file.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "text/source_file.hpp"

namespace kindling::chemkin {

// A line that is not blank, without its comment and trailing blanks.
struct Line {
  std::string_view text;
  Location where;
};

std::vector<Line> significant_lines(const SourceFile& file);

// Chemkin reads four letters of a keyword, in any case: SPEC, Specie and SPECIES are one.
bool is_keyword(std::string_view word, std::string_view keyword);
bool is_end(std::string_view word);

// Also takes what Fortran's formats print: 1.5E 01 for 1.5E+01, and 1.5+100 for 1.5E+100.
std::optional<double> parse_fortran_number(std::string_view text);

// The words of a list, keeping 1.5E 01 and 1.5 E+01 in one piece.
std::vector<std::string_view> split_fields(std::string_view text);

// Numbers parted by blanks or commas. Throws a Fault for anything else.
std::vector<double> parse_numbers(std::string_view text);

}  // namespace kindling::chemkin
