#include "tables/csv_writer.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "tables/table_number.hpp"
#include "text/strings.hpp"

namespace kindling {
namespace {

bool is_formula(std::string_view text) {
  text = trim(text);
  if (text.size() < 2) return false;
  // A spreadsheet runs text that starts with =, + or -, or with @ and a function's name.
  if (text[0] == '@') return std::any_of(text.begin(), text.end(), is_letter);
  return text[0] == '=' || ((text[0] == '+' || text[0] == '-') && !parse_table_number(text));
}

// Semicolons and tabs count, because a spreadsheet may be set to cut at them.
bool needs_quotes(std::string_view text) {
  return text.find_first_of(",;\t\"\n\r") != std::string_view::npos || text != trim(text) ||
         text.starts_with('#');
}

}  // namespace

void CsvWriter::number(double value) {
  if (std::isnan(value)) return text("nan");
  std::array<char, 32> digits{};
  row_.append(digits.data(), std::to_chars(digits.data(), &digits.back(), value).ptr) += ',';
}

void CsvWriter::numbers(std::span<const double> values) {
  for (const double value : values) number(value);
}

void CsvWriter::text(std::string_view value) {
  const bool quoted = needs_quotes(value);
  if (quoted) row_ += '"';
  if (is_formula(value)) row_ += '\'';
  for (const char c : value) row_.append(c == '"' ? 2 : 1, c);
  row_ += quoted ? "\"," : ",";
}

void CsvWriter::end_row() {
  row_.back() = '\n';
  file_.write(row_);
  row_.clear();
}

std::string_view without_formula_guard(std::string_view text) {
  return text.starts_with('\'') && is_formula(text.substr(1)) ? text.substr(1) : text;
}

}  // namespace kindling
