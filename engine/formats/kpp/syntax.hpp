// The small pieces of syntax that KPP's sections and its Fortran have in common.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "text/strings.hpp"

namespace kindling::kpp {

inline constexpr auto npos = std::string_view::npos;

// The start of a text, for a message.
inline std::string shown(std::string_view text) { return printable(trim(text), 30); }

constexpr bool is_name_character(char c) { return is_letter(c) || is_digit(c) || c == '_'; }

// Each take_ function skips the blanks at the front, and takes nothing else unless it matches.

inline std::string_view take_name(std::string_view& text) {
  text = trim(text);
  std::size_t length = 0;
  while (length < text.size() && is_name_character(text[length]) && !is_digit(text[0])) ++length;
  const std::string_view name = text.substr(0, length);
  text.remove_prefix(length);
  return name;
}

inline std::string_view take_digits(std::string_view& text) {
  text = trim(text);
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  text.remove_prefix(digits.size());
  return digits;
}

inline bool take(std::string_view& text, std::string_view symbol) {
  text = trim(text);
  if (!text.starts_with(symbol)) return false;
  text.remove_prefix(symbol.size());
  return true;
}

// The position of the first of `symbols` that is outside all brackets, or npos.
inline std::size_t find_outside_brackets(std::string_view text, std::string_view symbols) {
  int depth = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (depth == 0 && symbols.find(text[i]) != npos) return i;
    if (text[i] == '(' || text[i] == '[') ++depth;
    if (text[i] == ')' || text[i] == ']') --depth;
  }
  return npos;
}

// Returns what stands between a pair of brackets.
inline std::optional<std::string_view> take_brackets(std::string_view& text) {
  std::string_view rest = text;
  if (!take(rest, "(") && !take(rest, "[")) return std::nullopt;
  const std::size_t end = find_outside_brackets(rest, ")]");
  if (end == npos) return std::nullopt;
  text = rest.substr(end + 1);
  return trim(rest.substr(0, end));
}

inline std::vector<std::string_view> split_at(std::string_view text, std::string_view symbols) {
  std::vector<std::string_view> items;
  for (;;) {
    const std::size_t end = find_outside_brackets(text, symbols);
    items.push_back(trim(text.substr(0, end)));
    if (end == npos) return items;
    text.remove_prefix(end + 1);
  }
}

inline std::vector<std::string_view> split_at_commas(std::string_view text) {
  return split_at(text, ",");
}

inline bool is_name(std::string_view text) { return !take_name(text).empty() && text.empty(); }

// Whether `word`, in any letter case, is one of a list of words with blanks between them.
inline bool is_among(std::string_view word, std::string_view list) {
  while (!list.empty()) {
    if (equals_ignoring_case(word, take_word(list))) return true;
  }
  return false;
}

}  // namespace kindling::kpp
