#include "formats/kpp/fortran/lines.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include "formats/kpp/includes.hpp"
#include "formats/kpp/syntax.hpp"
#include "text/limits.hpp"

namespace kindling::kpp::fortran {
namespace {

constexpr std::size_t continuation_column = 5;  // from 0, in fixed form

class LineSplitter {
 public:
  LineSplitter(Dialect dialect, Diagnostics& diagnostics)
      : dialect_(dialect), diagnostics_(diagnostics) {}

  void split(std::string_view text, Location where, std::size_t depth) {
    for (; !text.empty(); ++where.line) {
      const std::string_view line = text.substr(0, text.find('\n'));
      text.remove_prefix(std::min(line.size() + 1, text.size()));
      if (!read_directive(line, where, depth)) read_code(line, where);
    }
    finish_statement();
  }

  std::vector<Line> lines;

 private:
  bool read_directive(std::string_view rest, Location where, std::size_t depth) {
    const bool has_hash = take(rest, "#");
    const std::string_view word = take_name(rest);
    rest = trim(rest);
    if (is_among(word, "INCLUDE") && rest.find_first_of("\"'<") == 0) {
      finish_statement();
      include(std::string(rest.substr(1, rest.find_first_of("\"'>", 1) - 1)), where, depth);
      return true;
    }
    if (!has_hash) return false;
    if (dialect_ == Dialect::fixed_form) finish_statement();
    if (is_among(word, "IF IFDEF IFNDEF")) ++open_ifdefs_;
    if (is_among(word, "ENDIF") && open_ifdefs_ > 0) --open_ifdefs_;
    return true;
  }

  void include(const std::string& name, Location where, std::size_t depth) {
    const auto path = std::filesystem::path(where.file->name()).parent_path() / name;
    if (std::error_code ignored; !is_regular_file(path, ignored))
      return lines.push_back({where, std::string(absent_include) + name});
    const SourceFile& file = open_include(path, where, depth, diagnostics_);
    split(file.text(), {&file, 1}, depth + 1);
  }

  void read_code(std::string_view line, Location where) {
    if (dialect_ == Dialect::fixed_form) {
      if (line.find_first_of("Cc*") == 0 || trim(line).empty()) return;
      const std::size_t first = line.find_first_not_of(' ');
      if (line[first] == '!' && first != continuation_column) return;
      const bool goes_on =
          first == continuation_column && line[first] != '0' && line[first] != '\t';
      goes_on ? line.remove_prefix(first + 1) : finish_statement();
    } else if (dialect_ != Dialect::free_form || !take(line, "&")) {
      append(' ', where);  // after a leading ampersand, even a name may go on
    }
    const bool has_code = append_without_comment(line, where);
    while (has_code && pending_.text.ends_with(' ')) pending_.text.pop_back();
    const std::string_view mark = dialect_ == Dialect::matlab ? "..." : "&";
    if (has_code && pending_.text.ends_with(mark)) {
      pending_.text.resize(pending_.text.size() - mark.size());
    } else if (has_code && (dialect_ == Dialect::free_form || dialect_ == Dialect::matlab)) {
      finish_statement();
    }
  }

  // False if the line holds nothing but blanks and comments.
  bool append_without_comment(std::string_view line, Location where) {
    const std::string_view comment =
        dialect_ == Dialect::c ? "//" : (dialect_ == Dialect::matlab ? "%" : "!");
    const bool may_go_on = trim(line).ends_with('&');
    bool has_code = false;
    for (; !line.empty(); line.remove_prefix(1)) {
      const char c = line.front();
      if (!closer_.empty()) {
        if (!line.starts_with(closer_)) continue;
        line.remove_prefix(std::exchange(closer_, {}).size() - 1);
      } else if (line.starts_with(comment)) {
        break;
      } else if (dialect_ == Dialect::c && line.starts_with("/*")) {
        closer_ = "*/";
      } else {
        if (c == '"' || c == '\'') closer_ = c == '"' ? "\"" : "'";
        c == ';' ? finish_statement() : append(closer_.empty() ? c : '\'', where);
        has_code |= !is_space(c);
      }
    }
    if (closer_.size() == 1 && !may_go_on) closer_ = {};
    return has_code && closer_.empty();
  }

  void append(char c, Location where) {
    if (pending_.text.empty() && is_space(c)) return;
    if (pending_.text.empty()) pending_.where = where;
    if (pending_.text.size() == limits::line_bytes || lines.size() >= limits::kpp_statements) {
      diagnostics_.fatal(pending_.where,
                         fmt::format("the Fortran is past the limit of {} statements of {} bytes",
                                     limits::kpp_statements, limits::line_bytes));
    }
    pending_.is_under_ifdef |= open_ifdefs_ > 0;
    pending_.text += is_space(c) ? ' ' : c;
  }

  void finish_statement() {
    if (!pending_.text.empty()) lines.push_back(std::exchange(pending_, {}));
  }

  Dialect dialect_;
  Diagnostics& diagnostics_;
  Line pending_;
  std::string_view closer_;  // of the string or comment that is open
  std::size_t open_ifdefs_ = 0;
};

}  // namespace

std::vector<Line> split_lines(std::string_view text, Location where, Dialect dialect,
                              Diagnostics& diagnostics) {
  LineSplitter splitter(dialect, diagnostics);
  splitter.split(text, where, 0);
  return std::move(splitter.lines);
}

}  // namespace kindling::kpp::fortran
