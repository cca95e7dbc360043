#include "tables/table_number.hpp"

#include <algorithm>
#include <limits>
#include <string>

#include "text/numbers.hpp"
#include "text/strings.hpp"

namespace kindling {
namespace {

constexpr char other_mark(char mark) { return mark == '.' ? ',' : '.'; }

std::string_view without_sign(std::string_view text) {
  return text.substr(text.starts_with('-') || text.starts_with('+') ? 1 : 0);
}

std::optional<double> parse_not_finite(std::string_view text) {
  using Limits = std::numeric_limits<double>;
  const std::string_view word = without_sign(text);
  if (equals_ignoring_case(word, "nan")) return Limits::quiet_NaN();
  if (equals_ignoring_case(word, "inf") || equals_ignoring_case(word, "infinity")) {
    return text.starts_with('-') ? -Limits::infinity() : Limits::infinity();
  }
  return std::nullopt;
}

// Whether this is a whole number with `separator` between its thousands.
bool is_grouped(std::string_view text, char separator) {
  text = without_sign(text);
  if (text.size() < 5 || text.size() % 4 == 0 || text[0] == '0') return false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if ((text.size() - i) % 4 == 0 ? text[i] != separator : !is_digit(text[i])) return false;
  }
  return true;
}

// Fortran drops the E from an exponent of three digits.
void restore_exponent_letter(std::string& text) {
  if (text.size() < 7 || text.find('.') == std::string::npos) return;
  const std::size_t sign = text.size() - 4;
  if ((text[sign] == '-' || text[sign] == '+') && is_digit(text[sign - 1])) text.insert(sign, "e");
}

std::optional<TableNumber> parse_with_mark(std::string_view text, char mark) {
  const std::string_view whole_part = text.substr(0, text.find(mark));
  std::string plain(text);
  for (const char separator : {other_mark(mark), ' ', '\''}) {
    if (!is_grouped(whole_part, separator)) continue;
    plain = whole_part;
    std::erase(plain, separator);
    plain += text.substr(whole_part.size());
  }
  if (plain.find(other_mark(mark)) != std::string::npos) return std::nullopt;
  std::replace(plain.begin(), plain.end(), mark, '.');
  restore_exponent_letter(plain);
  const std::optional<double> value = parse_number(plain);
  if (!value) return std::nullopt;
  return TableNumber{*value, text.find_first_of(".,") == std::string_view::npos ? '\0' : mark,
                     false, text.find(other_mark(mark)) != std::string_view::npos};
}

}  // namespace

std::optional<TableNumber> parse_table_number(std::string_view text, char decimal_mark) {
  text = trim(text);
  // Nearly every number of a large table is of this plain kind.
  if (const auto value = decimal_mark == ',' ? std::nullopt : parse_number(text)) {
    const bool has_point = std::ranges::find(text, '.') != text.end();
    return TableNumber{*value, has_point ? '.' : '\0', decimal_mark == 0 && is_grouped(text, '.')};
  }
  if (const auto value = parse_not_finite(text)) return TableNumber{*value};
  if (decimal_mark != 0) return parse_with_mark(text, decimal_mark);
  if (auto number = parse_with_mark(text, ',')) {
    number->ambiguous = is_grouped(text, ',');
    return number;
  }
  return parse_with_mark(text, '.');
}

std::optional<double> parse_date(std::string_view text) {
  if (text.size() != 10 || text[4] != '-' || text[7] != '-') return std::nullopt;
  std::string digits(text);
  std::erase(digits, '-');
  return digits.size() == 8 ? parse_number(digits) : std::nullopt;
}

}  // namespace kindling
