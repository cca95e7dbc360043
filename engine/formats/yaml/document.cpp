// libyaml's own tree has no limits, so only its parser is used.
#include "formats/yaml/document.hpp"

#include <fmt/format.h>
#include <yaml.h>

#include <algorithm>
#include <array>
#include <new>
#include <unordered_map>

#include "text/limits.hpp"
#include "text/numbers.hpp"
#include "text/strings.hpp"

namespace kindling::yaml {
namespace {

// libyaml refuses control characters even in comments, where Windows' dashes and quotes turn into
// them, and takes some rare ones for the end of a line. It also refuses a tab on an empty line.
std::string with_plain_blanks(const SourceFile& file) {
  std::string text(file.text());
  for (std::size_t at = 0; at < text.size(); ++at) {
    const auto byte = static_cast<unsigned char>(text[at]);
    if ((byte >= ' ' && byte <= '~') || byte == '\n') continue;
    const std::string_view rest = std::string_view(text).substr(at);
    std::size_t length = byte < 0x80 ? 1 : 0;
    if (byte == '\t') {
      const std::size_t blanks = rest.find_first_not_of(" \t");
      if (rest[blanks] == '#' || rest[blanks] == '\n') text.replace(at, blanks, blanks, ' ');
      at += blanks - 1;
      continue;
    }
    if (byte == 0xC2 && static_cast<unsigned char>(rest[1]) < 0xA0) length = 2;
    if (rest.starts_with("\u2028") || rest.starts_with("\u2029")) length = 3;
    text.replace(at, length, length, ' ');
  }
  return text;
}

class Parser {
 public:
  explicit Parser(const SourceFile& file) : text_(with_plain_blanks(file)) {
    if (yaml_parser_initialize(&state_) == 0) throw std::bad_alloc();
    yaml_parser_set_input_string(&state_, reinterpret_cast<const yaml_char_t*>(text_.data()),
                                 text_.size());
  }
  Parser(const Parser&) = delete;
  Parser& operator=(const Parser&) = delete;
  ~Parser() {
    yaml_event_delete(&event_);
    yaml_parser_delete(&state_);
  }

  // It lasts until the next call. Null at a fault, which state() describes.
  const yaml_event_t* next() {
    yaml_event_delete(&event_);
    return yaml_parser_parse(&state_, &event_) != 0 ? &event_ : nullptr;
  }
  [[nodiscard]] const yaml_parser_t& state() const { return state_; }

 private:
  std::string text_;
  yaml_parser_t state_{};
  yaml_event_t event_{};
};

std::string_view to_text(const yaml_char_t* text) {
  return text != nullptr ? reinterpret_cast<const char*>(text) : "";
}

// Parsing would take seconds to find out that a file is far too large.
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

}  // namespace

class TreeBuilder {
 public:
  TreeBuilder(const SourceFile& file, std::deque<Node>& nodes, Diagnostics& diagnostics)
      : file_(file), nodes_(nodes), diagnostics_(diagnostics) {}

  void build() {
    Parser parser(file_);
    for (const yaml_event_t* event = nullptr; !event || event->type != YAML_STREAM_END_EVENT;) {
      event = parser.next();
      event != nullptr ? take(*event) : refuse(parser.state());
    }
    if (nodes_.empty()) diagnostics_.fatal({&file_}, "the file holds no YAML document");
  }

 private:
  using Kind = Node::Kind;

  struct Open {
    Node* node;
    std::string anchor;
    std::size_t count_before;
  };
  struct Anchored {
    const Node* node;
    std::size_t count;  // of the nodes that it stands for
  };

  void take(const yaml_event_t& event) {
    const Location where = locate(event.start_mark);
    switch (event.type) {
      case YAML_SCALAR_EVENT: return add_scalar(event, where);
      case YAML_ALIAS_EVENT: return add_alias(to_text(event.data.alias.anchor), where);
      case YAML_SEQUENCE_START_EVENT:
        return void(open(Kind::list, where, event.data.sequence_start.anchor));
      case YAML_MAPPING_START_EVENT:
        return void(open(Kind::map, where, event.data.mapping_start.anchor));
      case YAML_MAPPING_END_EVENT: settle_keys(*open_.back().node); [[fallthrough]];
      case YAML_SEQUENCE_END_EVENT: return close();
      default: return;
    }
  }

  [[noreturn]] void refuse(const yaml_parser_t& parser) {
    if (parser.error == YAML_MEMORY_ERROR) throw std::bad_alloc();
    const std::string_view context = parser.context != nullptr ? parser.context : "";
    const std::string_view problem = parser.problem;
    if (context.ends_with("quoted scalar") && problem.starts_with("found unexpected"))
      diagnostics_.fatal(locate(parser.context_mark), "a quote from here on is never closed");
    Location where =
        locate(context.ends_with("simple key") ? parser.context_mark : parser.problem_mark);
    if (parser.error == YAML_READER_ERROR) where.line = file_.line_at(parser.problem_offset);
    std::string cause = fmt::format("invalid YAML: {}", problem);
    if (const std::size_t start = locate(parser.context_mark).line;
        !context.empty() && start != where.line)
      cause += fmt::format(" {} from line {}", context, start);
    if (file_.line(where.line).starts_with('\t')) cause += "; indent with spaces, not tabs";
    diagnostics_.fatal(where, cause);
  }

  void add_scalar(const yaml_event_t& event, Location where) {
    const auto& scalar = event.data.scalar;
    const std::string_view value(reinterpret_cast<const char*>(scalar.value), scalar.length);
    const bool is_quoted = scalar.style == YAML_SINGLE_QUOTED_SCALAR_STYLE ||
                           scalar.style == YAML_DOUBLE_QUOTED_SCALAR_STYLE;
    if (is_quoted && value.find(" - equation: ") != std::string_view::npos)
      diagnostics_.fatal(where, "this quote runs on into the next reaction");
    constexpr auto nulls = std::to_array<std::string_view>({"", "~", "null", "Null", "NULL"});
    if (scalar.style == YAML_PLAIN_SCALAR_STYLE && std::ranges::count(nulls, value) > 0) {
      open(Kind::null, where, scalar.anchor);
    } else {
      open(Kind::scalar, where, scalar.anchor).text_ = value;
    }
    close();
  }

  void add_alias(std::string_view anchor, Location where) {
    const auto target = anchors_.find(std::string(anchor));
    if (target == anchors_.end() || open_.empty())
      diagnostics_.fatal(where, "an alias must come after all of its anchor's value");
    count(target->second.count, where);
    open_.back().node->children_.push_back(target->second.node);
  }

  [[nodiscard]] Location locate(const yaml_mark_t& mark) const {
    return {&file_, std::min(mark.line + 1, file_.line_count())};
  }

  void count(std::size_t nodes, Location where) {
    node_count_ += nodes;
    if (node_count_ <= limits::yaml_nodes) return;
    diagnostics_.fatal(where,
                       fmt::format("with its aliases, the file is past the limit of {} values",
                                   limits::yaml_nodes));
  }

  Node& open(Kind kind, Location where, const yaml_char_t* anchor) {
    if (open_.size() == limits::yaml_depth) {
      diagnostics_.fatal(
          where, fmt::format("the nesting is past the limit of {} levels", limits::yaml_depth));
    }
    if (open_.empty() && !nodes_.empty() && kind != Kind::null)
      diagnostics_.fatal(where, "a second YAML document starts here; a mechanism is one");
    count(1, where);
    Node& node = nodes_.emplace_back();
    node.file_ = &file_;
    node.line_ = static_cast<std::uint32_t>(where.line);
    node.kind_ = kind;
    if (!open_.empty()) open_.back().node->children_.push_back(&node);
    open_.push_back({&node, std::string(to_text(anchor)), node_count_ - 1});
    if (anchor != nullptr) anchors_.erase(open_.back().anchor);
    return node;
  }

  void close() {
    const Open& last = open_.back();
    if (!last.anchor.empty()) anchors_[last.anchor] = {last.node, node_count_ - last.count_before};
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
  std::deque<Node>& nodes_;
  Diagnostics& diagnostics_;
  std::vector<Open> open_;
  std::unordered_map<std::string, Anchored> anchors_;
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
