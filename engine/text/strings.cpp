#include "text/strings.hpp"

#include <algorithm>
#include <array>

namespace kindling {
namespace {

constexpr std::size_t longest_compared_name = 63;
constexpr std::size_t edit_cost = 4;

// Slips that the eye misses cost less than a whole edit.
std::size_t replacement_cost(char a, char b) {
  const auto shape = [](char c) { return c == '0' ? 'O' : c == '1' || c == 'L' ? 'I' : c; };
  if (to_upper(a) == to_upper(b)) return 0;
  return shape(to_upper(a)) == shape(to_upper(b)) ? 1 : edit_cost;
}

// Levenshtein's distance, with a swap of neighbours as one more kind of edit.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::array<std::array<std::size_t, longest_compared_name + 1>, 3> rows;
  for (std::size_t j = 0; j <= b.size(); ++j) rows[0][j] = j * edit_cost;
  for (std::size_t i = 1; i <= a.size(); ++i) {
    auto& row = rows[i % 3];
    const auto& above = rows[(i - 1) % 3];
    row[0] = i * edit_cost;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min(std::min(above[j], row[j - 1]) + edit_cost,
                        above[j - 1] + replacement_cost(a[i - 1], b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], rows[(i - 2) % 3][j - 2] + edit_cost - 1);
      }
    }
  }
  return rows[a.size() % 3][b.size()];
}

}  // namespace

std::string to_upper(std::string_view text) {
  std::string upper(text);
  for (char& c : upper) c = to_upper(c);
  return upper;
}

bool equals_ignoring_case(std::string_view a, std::string_view b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                    [](char x, char y) { return to_upper(x) == to_upper(y); });
}

bool starts_with_ignoring_case(std::string_view text, std::string_view prefix) {
  return equals_ignoring_case(text.substr(0, prefix.size()), prefix);
}

std::string_view take_word(std::string_view& text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  std::size_t length = 0;
  while (length < text.size() && !is_space(text[length])) ++length;
  const std::string_view word = text.substr(0, length);
  text.remove_prefix(length);
  return word;
}

std::vector<std::string_view> split_words(std::string_view text) {
  std::vector<std::string_view> words;
  for (auto word = take_word(text); !word.empty(); word = take_word(text)) words.push_back(word);
  return words;
}

std::string printable(std::string_view text, std::size_t most_bytes) {
  std::size_t length = std::min(text.size(), most_bytes);
  const auto inside_character = [&] { return (text[length] & 0xC0) == 0x80; };
  while (length > 0 && length < text.size() && inside_character()) --length;
  std::string shown(text.substr(0, length));
  for (char& c : shown) {
    if (static_cast<unsigned char>(c) < ' ' || c == '\x7F') c = ' ';
  }
  return length < text.size() ? shown + "..." : shown;
}

void NearName::consider(std::string_view candidate) {
  const std::size_t longer = std::max(candidate.size(), misspelt_.size());
  const std::size_t shorter = std::min(candidate.size(), misspelt_.size());
  // Any name of one or two letters is an edit away from many others.
  const std::size_t edits = longer < 3 ? 0 : longer < 7 ? 1 : 2;
  if (longer > longest_compared_name || longer - shorter > edits) return;
  const std::size_t distance = edit_distance(misspelt_, candidate);
  if (distance < (edits + 1) * edit_cost && (best_.empty() || distance < best_distance_)) {
    best_ = candidate;
    best_distance_ = distance;
  }
}

std::string NearName::suggestion() const {
  return best_.empty() ? "" : "; did you mean '" + best_ + "'?";
}

std::string shell_word(std::string_view text) {
  std::string word = "'";
  for (const char c : printable(text, text.size())) word += c == '\'' ? "'\\''" : std::string(1, c);
  return word + "'";
}

}  // namespace kindling
