// yaml-cpp's own tree takes quadratic time in places and has no limits, so only its parser is used.
#include "formats/yaml/document.hpp"

#include <fmt/format.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <array>
#include <istream>
#include <unordered_map>

#include "text/limits.hpp"
#include "text/numbers.hpp"
#include "text/strings.hpp"

namespace kindling::yaml {

// Feeds the parser, and runs dry if it reads too far ahead without delivering a node.
class MeteredText : public std::streambuf {
 public:
  // The parser lets a quote run to the end of the text, but not past the mark of a document's end.
  explicit MeteredText(std::string_view text) : text_(std::string(text) + "...\n") {}

  void note_progress() { delivered_ = served_; }
  [[nodiscard]] bool ran_dry() const { return ran_dry_; }

 private:
  int_type underflow() override {
    ran_dry_ = ran_dry_ || served_ - delivered_ > limits::yaml_item_bytes + piece_.size();
    const std::size_t count = ran_dry_ ? 0 : text_.copy(piece_.data(), piece_.size(), served_);
    if (count == 0) return traits_type::eof();
    served_ += count;
    setg(piece_.data(), piece_.data(), piece_.data() + count);
    return traits_type::to_int_type(piece_.front());
  }

  std::string text_;
  std::array<char, 2048> piece_{};
  std::size_t served_ = 0;
  std::size_t delivered_ = 0;
  bool ran_dry_ = false;
};

// Parsing runs at a few MB/s, too slowly to find out that way that a file is far too large.
void refuse_surplus_of(std::string_view key, std::size_t limit, std::string_view what,
                       const SourceFile& file, Diagnostics& diagnostics) {
  const std::string_view text = file.text();
  std::size_t count = 0;
  for (auto at = text.find(key); at != std::string_view::npos; at = text.find(key, at + 1)) {
    if (++count <= limit) continue;
    diagnostics.fatal({&file, file.line_at(at)},
                      fmt::format("the file is past the limit of {} {}", limit, what));
  }
}

class TreeBuilder : public YAML::EventHandler {
 public:
  TreeBuilder(const SourceFile& file, std::deque<Node>& nodes, Diagnostics& diagnostics)
      : file_(file), text_(file.text()), nodes_(nodes), diagnostics_(diagnostics) {}

  void build() {
    std::istream stream(&text_);
    try {
      YAML::Parser parser(stream);
      parser.HandleNextDocument(*this);
      if (parser) parser.HandleNextDocument(*this);
    } catch (const YAML::Exception& error) {
      note_progress();
      if (error.msg == YAML::ErrorMsg::DOC_IN_SCALAR && !nodes_.empty())
        diagnostics_.fatal(nodes_.back().where(), "a quote from here on is never closed");
      const Location where = locate(error.mark);
      const bool has_tab = file_.line(where.line).starts_with('\t');
      diagnostics_.fatal(where, fmt::format("invalid YAML: {}{}", error.msg,
                                            has_tab ? "; indent with spaces, not tabs" : ""));
    }
    note_progress();
    if (nodes_.empty()) diagnostics_.fatal({&file_}, "the file holds no YAML document");
  }

 private:
  using Kind = Node::Kind;
  using Style = YAML::EmitterStyle::value;

  struct Open {
    Node* node;
    YAML::anchor_t anchor;
    std::size_t count_before;
  };
  struct Anchored {
    const Node* node;
    std::size_t count;  // of the nodes that it stands for
  };

  void OnDocumentStart(const YAML::Mark& /*mark*/) override {}
  void OnDocumentEnd() override {}
  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    open(Kind::null, mark, anchor);
    close();
  }
  void OnScalar(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                const std::string& value) override {
    const std::string_view line = file_.line(locate(mark).line);
    if (value.find(" - equation: ") != std::string::npos &&
        line.find_first_of("'\"", static_cast<std::size_t>(mark.column)) !=
            std::string_view::npos) {
      diagnostics_.fatal(locate(mark), "this quote runs on into the next reaction");
    }
    open(Kind::scalar, mark, anchor).text_ = value;
    close();
  }
  void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                       Style /*style*/) override {
    open(Kind::list, mark, anchor);
  }
  void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  Style /*style*/) override {
    open(Kind::map, mark, anchor);
  }
  void OnSequenceEnd() override { close(); }
  void OnMapEnd() override {
    settle_keys(*open_.back().node);
    close();
  }
  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const auto target = anchors_.find(anchor);
    if (target == anchors_.end() || open_.empty()) {
      diagnostics_.fatal(locate(mark), "an alias cannot stand inside its own anchor");
    }
    count(target->second.count, mark);
    open_.back().node->children_.push_back(target->second.node);
  }

  [[nodiscard]] Location locate(const YAML::Mark& mark) const {
    const auto line = static_cast<std::size_t>(std::max(mark.line, 0)) + 1;
    return {&file_, std::min(line, file_.line_count())};
  }

  void note_progress() {
    if (text_.ran_dry()) {
      diagnostics_.fatal({&file_, nodes_.empty() ? 1 : nodes_.back().line_},
                         fmt::format("a value or bracket from here on is longer than the limit of "
                                     "{} bytes, or is never closed",
                                     limits::yaml_item_bytes));
    }
    text_.note_progress();
  }

  void count(std::size_t nodes, const YAML::Mark& mark) {
    note_progress();
    node_count_ += nodes;
    if (node_count_ <= limits::yaml_nodes) return;
    diagnostics_.fatal(locate(mark),
                       fmt::format("with its aliases, the file is past the limit of {} values",
                                   limits::yaml_nodes));
  }

  Node& open(Kind kind, const YAML::Mark& mark, YAML::anchor_t anchor) {
    if (open_.size() == limits::yaml_depth) {
      diagnostics_.fatal(locate(mark), fmt::format("the nesting is past the limit of {} levels",
                                                   limits::yaml_depth));
    }
    if (open_.empty() && !nodes_.empty() && kind != Kind::null) {
      diagnostics_.fatal(locate(mark), "a second YAML document starts here; a mechanism is one");
    }
    count(1, mark);
    Node& node = nodes_.emplace_back();
    node.file_ = &file_;
    node.line_ = static_cast<std::uint32_t>(locate(mark).line);
    node.kind_ = kind;
    if (!open_.empty()) open_.back().node->children_.push_back(&node);
    open_.push_back({&node, anchor, node_count_ - 1});
    return node;
  }

  void close() {
    const Open& last = open_.back();
    if (last.anchor != YAML::NullAnchor) {
      anchors_[last.anchor] = {last.node, node_count_ - last.count_before};
    }
    open_.pop_back();
  }

  // Leaves each key once, and brings in the entries that a merge key (<<) points to.
  void settle_keys(Node& map) {
    std::vector<const Node*> kept;
    std::vector<const Node*> merged;
    std::unordered_map<std::string_view, std::size_t> positions;
    const auto keep = [&](const Node& key, const Node& value) {
      const auto [position, is_new] = positions.emplace(key.text_, kept.size() + 1);
      if (is_new) kept.insert(kept.end(), {&key, &value});
      return is_new;
    };
    for (const auto& [key, value] : map.entries()) {
      if (key.text_ == "<<") {
        merged = value.is_list() ? value.children_ : std::vector{&value};
      } else if (!keep(key, value)) {
        diagnostics_.warning(key.where(),
                             fmt::format("the key '{}' is repeated; the last counts", key.text_));
        kept[positions[key.text_]] = &value;
      }
    }
    for (const Node* source : merged) {
      if (!source->is_map()) diagnostics_.fatal(map.where(), "only a mapping can be merged");
      for (const auto& [key, value] : source->entries()) keep(key, value);
    }
    map.children_ = std::move(kept);
  }

  const SourceFile& file_;
  MeteredText text_;
  std::deque<Node>& nodes_;
  Diagnostics& diagnostics_;
  std::vector<Open> open_;
  std::unordered_map<YAML::anchor_t, Anchored> anchors_;
  std::size_t node_count_ = 0;
};

Document::Document(const SourceFile& file, Diagnostics& diagnostics) {
  refuse_surplus_of("equation:", limits::reactions, "reactions", file, diagnostics);
  refuse_surplus_of("composition:", limits::species, "species", file, diagnostics);
  TreeBuilder(file, nodes_, diagnostics).build();
}

void Node::fail(const std::string& cause) const { throw Fault(where(), cause); }

void Node::require(Kind kind) const {
  if (kind_ == kind || (kind_ == Kind::null && kind != Kind::scalar)) return;
  constexpr std::array names{"nothing", "a single value", "a list", "a mapping"};
  fail(fmt::format("expected {}, but found {}", names[static_cast<std::size_t>(kind)],
                   is_scalar() ? "'" + text_ + "'" : names[static_cast<std::size_t>(kind_)]));
}

const std::string& Node::text() const {
  require(Kind::scalar);
  return text_;
}

double Node::number() const {
  const auto value = parse_number(text());
  if (!value) fail(fmt::format("'{}' is not a number", text_));
  return *value;
}

std::vector<double> Node::numbers() const {
  std::vector<double> values;
  for (const Node* item : items()) values.push_back(item->number());
  return values;
}

const std::vector<const Node*>& Node::items() const {
  require(Kind::list);
  return children_;
}

std::vector<Node::Entry> Node::entries() const {
  require(Kind::map);
  std::vector<Entry> all;
  for (std::size_t i = 0; i + 1 < children_.size(); i += 2) {
    all.push_back({*children_[i], *children_[i + 1]});
  }
  return all;
}

const Node* Node::find(std::string_view key) const {
  require(Kind::map);
  for (std::size_t i = 0; i + 1 < children_.size(); i += 2) {
    if (children_[i]->text_ == key) return children_[i + 1];
  }
  return nullptr;
}

const Node& Node::at(std::string_view key) const {
  const Node* value = find(key);
  if (!value) fail(fmt::format("the key '{}' is missing", key));
  return *value;
}

bool Node::flag(std::string_view key) const {
  const Node* value = find(key);
  if (!value) return false;
  const std::string word = to_upper(value->text());
  if (word == "TRUE" || word == "YES") return true;
  if (word == "FALSE" || word == "NO") return false;
  value->fail(fmt::format("'{}' must be true or false", key));
}

std::optional<double> Node::optional_number(std::string_view key) const {
  const Node* value = find(key);
  return value ? std::optional(value->number()) : std::nullopt;
}

}  // namespace kindling::yaml
