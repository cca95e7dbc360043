// Words and names in ASCII text, whatever the locale.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace kindling {

constexpr bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr char to_upper(char c) { return c >= 'a' && c <= 'z' ? static_cast<char>(c - 32) : c; }
constexpr char to_lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c + 32) : c; }
constexpr bool is_letter(char c) { return to_upper(c) != to_lower(c); }

std::string to_upper(std::string_view text);
bool equals_ignoring_case(std::string_view a, std::string_view b);
bool starts_with_ignoring_case(std::string_view text, std::string_view prefix);

constexpr std::string_view trim(std::string_view text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

// Takes the first word off the front. Empty if there is none.
std::string_view take_word(std::string_view& text);
std::vector<std::string_view> split_words(std::string_view text);

// For a message: without control characters, and cut short with "..." if it is too long.
std::string printable(std::string_view text, std::size_t most_bytes);

// In quotes, as one word for a shell.
std::string shell_word(std::string_view text);

// Finds the name that a misspelt one most likely means.
class NearName {
 public:
  explicit NearName(std::string_view misspelt) : misspelt_(misspelt) {}
  void consider(std::string_view candidate);
  // "; did you mean 'CH4'?", or nothing if no candidate was close.
  [[nodiscard]] std::string suggestion() const;

 private:
  std::string misspelt_;
  std::string best_;
  std::size_t best_distance_ = 0;
};

// The same over a range of names.
template <class Names>
std::string suggestion(std::string_view misspelt, const Names& names) {
  NearName near(misspelt);
  for (const auto& name : names) near.consider(name);
  return near.suggestion();
}

}  // namespace kindling
