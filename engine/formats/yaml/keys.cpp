#include "formats/yaml/keys.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "text/strings.hpp"

namespace kindling::yaml {
namespace {

// Without what people vary: letter case, the marks between words, and a plural.
std::string stem(std::string_view key) {
  std::string text = to_upper(key);
  std::erase_if(text, [](char c) { return c == '-' || c == '_' || c == ' '; });
  if (text.ends_with("IES")) text.replace(text.size() - 3, 3, "Y");
  if (text.size() > 3 && text.ends_with('S')) text.pop_back();
  return text;
}

bool is_listed(std::string_view key, std::string_view keys) {
  for (auto word = take_word(keys); !word.empty(); word = take_word(keys)) {
    if (word == key) return true;
  }
  return false;
}

}  // namespace

void refuse_misspelt_keys(const Node& map, std::string_view keys) {
  constexpr std::string_view always_right =
      "equation rate-constant duplicate type note name model data temperature-ranges "
      "low-P-rate-constant high-P-rate-constant rate-constants";
  constexpr std::size_t shortest_with_typos = 4;
  for (const Node::Entry& entry : map.entries()) {
    const std::string& key = entry.key.text();
    if (is_listed(key, always_right) || is_listed(key, keys)) continue;
    for (const std::string_view known : split_words(keys)) {
      const bool has_typo =
          known.size() >= shortest_with_typos && !suggestion(key, std::array{known}).empty();
      if (map.find(known) || (stem(key) != stem(known) && !has_typo)) continue;
      entry.key.fail(fmt::format("unknown key '{}'; did you mean '{}'?", key, known));
    }
  }
}

void refuse_stand_ins(const Node& map, std::string_view required, std::string_view optional) {
  for (const std::string_view missing : split_words(optional)) {
    if (map.find(missing)) continue;
    for (const Node::Entry& entry : map.entries()) {
      const std::string& key = entry.key.text();
      if (is_listed(key, required) || is_listed(key, optional) || is_listed(key, "note units"))
        continue;
      entry.key.fail(fmt::format("unknown key '{}'; did you mean '{}'?", key, missing));
    }
  }
}

}  // namespace kindling::yaml
