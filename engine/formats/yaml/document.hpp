// A YAML file as a tree of strings, each node knowing its line.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "text/diagnostics.hpp"

namespace kindling::yaml {

// A scalar has no type until it is asked for one, so the species NO is never a boolean.
// Asking a node for what it is not throws a Fault at its line.
class Node {
 public:
  struct Entry {
    const Node& key;
    const Node& value;
  };

  [[nodiscard]] Location where() const { return {file_, line_}; }
  [[nodiscard]] bool is_scalar() const { return kind_ == Kind::scalar; }
  [[nodiscard]] bool is_list() const { return kind_ == Kind::list; }
  [[nodiscard]] bool is_map() const { return kind_ == Kind::map; }

  [[nodiscard]] const std::string& text() const;
  [[nodiscard]] double number() const;
  [[nodiscard]] std::vector<double> numbers() const;
  // A key with no value counts as an empty list or map.
  [[nodiscard]] const std::vector<const Node*>& items() const;
  [[nodiscard]] std::vector<Entry> entries() const;

  // Of a map:
  [[nodiscard]] const Node* find(std::string_view key) const;
  [[nodiscard]] const Node& at(std::string_view key) const;
  [[nodiscard]] bool flag(std::string_view key) const;  // false if absent
  [[nodiscard]] std::optional<double> optional_number(std::string_view key) const;

  [[noreturn]] void fail(const std::string& cause) const;

 private:
  friend class TreeBuilder;
  enum class Kind : std::uint8_t { null, scalar, list, map };

  void require(Kind kind) const;

  const SourceFile* file_ = nullptr;
  std::uint32_t line_ = 0;
  Kind kind_ = Kind::null;
  std::string text_;
  std::vector<const Node*> children_;  // a map's keys and values take turns
};

// The file must outlive it. Throws an Error for bad syntax and for input past a limit.
class Document {
 public:
  Document(const SourceFile& file, Diagnostics& diagnostics);
  Document(const Document&) = delete;
  Document& operator=(const Document&) = delete;

  [[nodiscard]] const Node& root() const { return nodes_.front(); }

 private:
  std::deque<Node> nodes_;
};

}  // namespace kindling::yaml
