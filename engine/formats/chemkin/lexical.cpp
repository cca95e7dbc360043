#include "formats/chemkin/lexical.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string>

#include "text/diagnostics.hpp"
#include "text/numbers.hpp"
#include "text/strings.hpp"

namespace kindling::chemkin {
namespace {

bool is_exponent_letter(char c) { return to_upper(c) == 'E' || to_upper(c) == 'D'; }
bool is_sign(char c) { return c == '+' || c == '-'; }
bool is_digits(std::string_view text) {
  return !text.empty() && std::all_of(text.begin(), text.end(), is_digit);
}

// Whether two words are one number, with a blank before or after the letter of its exponent.
bool is_split_number(std::string_view first, std::string_view second) {
  if (is_exponent_letter(first.back())) {
    return is_digits(second.substr(is_sign(second.front()) ? 1 : 0)) &&
           first.find('.') != std::string_view::npos &&
           parse_number(first.substr(0, first.size() - 1));
  }
  return second.size() > 2 && is_exponent_letter(second[0]) && is_sign(second[1]) &&
         is_digits(second.substr(2)) && parse_number(first);
}

}  // namespace

std::vector<Line> significant_lines(const SourceFile& file) {
  std::vector<Line> lines;
  for (std::size_t number = 1; number <= file.line_count(); ++number) {
    std::string_view text = file.line(number);
    text = text.substr(0, text.find('!'));
    while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
    if (!text.empty()) lines.push_back({text, {&file, number}});
  }
  return lines;
}

bool is_keyword(std::string_view word, std::string_view keyword) {
  return word.size() >= std::min<std::size_t>(keyword.size(), 4) &&
         starts_with_ignoring_case(keyword, word);
}

bool is_end(std::string_view word) {
  return equals_ignoring_case(word, "END") || equals_ignoring_case(word, "ENDOFDATA");
}

std::optional<double> parse_fortran_number(std::string_view text) {
  if (const auto plain = parse_number(text)) return plain;
  const auto words = split_words(text);
  if (words.size() == 2 && is_split_number(words[0], words[1])) {
    return parse_number(std::string(words[0]).append(words[1]));
  }
  if (words.size() != 1) return std::nullopt;
  std::string word(words[0]);
  const std::size_t sign = word.find_last_of("+-");
  if (sign == std::string::npos || word.find('.') > sign) return std::nullopt;
  return parse_number(word.insert(sign, "E"));
}

std::vector<std::string_view> split_fields(std::string_view text) {
  std::vector<std::string_view> fields;
  for (const std::string_view word : split_words(text)) {
    if (!fields.empty() && is_split_number(fields.back(), word)) {
      fields.back() = {fields.back().data(), word.data() + word.size()};
    } else {
      fields.push_back(word);
    }
  }
  return fields;
}

std::vector<double> parse_numbers(std::string_view text) {
  std::vector<double> numbers;
  for (const std::string_view field : split_fields(text)) {
    const std::size_t comma = field.find(',');
    if (comma != std::string_view::npos && comma > 0 && comma + 1 < field.size() &&
        is_digit(field[comma + 1]) && field.find('.') == std::string_view::npos &&
        field.find(',', comma + 1) == std::string_view::npos) {
      throw Fault(fmt::format("'{}' seems to have a decimal comma; write a point", field));
    }
    for (std::string_view rest = field; !rest.empty();) {
      const std::string_view part = rest.substr(0, rest.find(','));
      rest.remove_prefix(std::min(part.size() + 1, rest.size()));
      if (part.empty()) continue;
      const auto number = parse_fortran_number(part);
      if (!number) throw Fault(fmt::format("'{}' is not a number", part));
      numbers.push_back(*number);
    }
  }
  return numbers;
}

}  // namespace kindling::chemkin
