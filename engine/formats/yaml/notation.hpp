// How names and lists are spelt in the YAML that is written.
#pragma once

#include <algorithm>
#include <array>

#include "formats/gas/notation.hpp"
#include "text/strings.hpp"

namespace kindling::yaml {

using Words = std::vector<std::string>;

inline std::string in_quotes(std::string_view text) {
  std::string quoted = "'";
  for (const char c : text) quoted.append(c == '\'' ? 2 : 1, c);
  return quoted + '\'';
}

inline bool is_plain(std::string_view text, std::string_view punctuation) {
  return std::all_of(text.begin(), text.end(), [&](char c) {
    return is_letter(c) || is_digit(c) || punctuation.find(c) != std::string_view::npos;
  });
}

// Bare if every YAML reader takes it for that string, which rules out NO and 1E5.
inline std::string name_text(const std::string& name) {
  constexpr std::array reserved{"NO", "YES", "ON", "OFF", "TRUE", "FALSE", "NULL"};
  const bool is_bare =
      (is_letter(name.front()) || name.front() == '(') && is_plain(name, "()*+-._") &&
      std::find(reserved.begin(), reserved.end(), to_upper(name)) == reserved.end();
  return is_bare ? name : in_quotes(name);
}

inline std::string equation_text(const std::string& equation) {
  const bool is_bare = is_plain(equation.substr(0, 1), "(") && is_plain(equation, "()*+-._, <=>");
  return is_bare ? equation : in_quotes(equation);
}

template <class Numbers>
Words spell_all(const Numbers& numbers) {
  Words words;
  for (const double number : numbers) words.push_back(gas::spell(number));
  return words;
}

// Whole lines. The opening ends in the bracket that the list is to be closed with.
inline std::string bracketed(std::string_view opening, const Words& words) {
  const std::size_t indent = opening.find_first_not_of(" -") + 2;
  return gas::wrap(opening, words, ", ", indent, 100) + (opening.back() == '[' ? "]\n" : "}\n");
}

}  // namespace kindling::yaml
