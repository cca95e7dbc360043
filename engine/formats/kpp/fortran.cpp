#include "formats/kpp/fortran.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "formats/kpp/syntax.hpp"
#include "text/limits.hpp"

namespace kindling::kpp {
namespace {

constexpr std::string_view type_words = "CHARACTER COMPLEX DOUBLE INTEGER LOGICAL REAL TYPE";
constexpr std::string_view function_prefixes = "ELEMENTAL PURE RECURSIVE PRECISION";
constexpr std::string_view harmless_words =
    "CASE CONTAINS CONTINUE DIMENSION ELSE ELSEIF ELSEWHERE EXTERNAL IMPLICIT INTERFACE INTRINSIC "
    "MODULE PRINT PRIVATE PROGRAM PUBLIC SAVE STOP USE WRITE";

// The position of the first of `symbols` that is in no character string.
std::size_t find_outside_quotes(std::string_view text, std::string_view symbols) {
  char quote = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (quote == 0 && symbols.find(text[i]) != std::string_view::npos) return i;
    if (text[i] == quote) {
      quote = 0;
    } else if (quote == 0 && (text[i] == '"' || text[i] == '\'')) {
      quote = text[i];
    }
  }
  return text.size();
}

// The name in "PURE REAL(dp) FUNCTION k(t)". Empty for any other statement.
std::string_view function_name(std::string_view statement) {
  for (;;) {
    const std::string_view word = take_name(statement);
    if (is_among(word, "FUNCTION")) return take_name(statement);
    if (!is_among(word, type_words) && !is_among(word, function_prefixes)) return {};
    take_brackets(statement);
    if (take(statement, "*")) take_word(statement);
  }
}

// Takes statements one by one, and keeps track of whether they are sure to be executed.
class StatementReader {
 public:
  explicit StatementReader(FortranCode& code) : code_(code) {}

  void read(std::string_view statement, Location where) {
    where_ = where;
    statement = trim(statement);
    if (statement.starts_with('#')) return read_directive(statement);
    if (statement.empty() || read_assignment(statement, is_unconditional())) return;
    if (const std::string_view name = function_name(statement); !name.empty()) {
      is_in_function_ = true;
      return mention(code_.procedures, name);
    }
    std::string_view rest = statement;
    std::string word = to_upper(take_name(rest));
    if (!trim(rest).starts_with("::") && take(rest, ":"))
      word = to_upper(take_name(rest));  // label
    if (word.starts_with("END"))
      return read_end(word.size() > 3 ? word.substr(3) : take_name(rest));
    if (is_in_function_ || is_among(word, harmless_words)) return;
    if (!read_control(word, rest) && !read_declaration(word, rest)) read_action(statement);
  }

 private:
  [[nodiscard]] bool is_unconditional() const { return open_blocks_ == 0 && !may_have_left_; }

  void mention(std::vector<FortranCode::Mention>& list, std::string_view text) const {
    list.push_back({where_, std::string(text)});
  }

  void read_directive(std::string_view statement) {
    statement.remove_prefix(1);
    const std::string_view word = take_name(statement);
    if (is_among(word, "IF IFDEF IFNDEF")) ++open_blocks_;
    if (is_among(word, "ENDIF") && open_blocks_ > 0) --open_blocks_;
  }

  void read_end(std::string_view what) {
    if (what.empty() || is_among(what, "FUNCTION")) is_in_function_ = false;
    if (what.empty() || is_among(what, "SUBROUTINE")) may_have_left_ = false;
    if (!is_in_function_ && open_blocks_ > 0 && is_among(what, "IF DO SELECT WHERE FORALL")) {
      --open_blocks_;
    }
  }

  bool read_control(std::string_view word, std::string_view rest) {
    if (is_among(word, "DO SELECT SELECTCASE")) {
      ++open_blocks_;
    } else if (is_among(word, "IF WHERE FORALL") && take_brackets(rest)) {
      rest = trim(rest);
      if (rest.empty() || is_among(rest, "THEN")) {
        ++open_blocks_;
      } else if (!read_assignment(rest, false)) {
        read_action(rest);
      }
    } else {
      return false;
    }
    return true;
  }

  bool read_declaration(std::string_view word, std::string_view rest) {
    if (word == "SUBROUTINE") {
      mention(code_.procedures, take_name(rest));
      return true;
    }
    if (word == "PARAMETER") {
      rest = take_brackets(rest).value_or("");
    } else if (is_among(word, type_words)) {
      const std::size_t colons = rest.find("::");
      rest = colons == std::string_view::npos ? "" : rest.substr(colons + 2);
    } else {
      return false;
    }
    for (const std::string_view entity : split_at_commas(rest)) {
      // In a declaration, J(34) is the whole array.
      if (std::string_view name = entity; !take_name(name).empty() && take(name, "=")) {
        read_assignment(entity, is_unconditional());
      }
    }
    return true;
  }

  void read_action(std::string_view statement) {
    std::string_view rest = statement;
    const std::string_view word = take_name(rest);
    if (is_among(word, "RETURN GO GOTO")) {
      may_have_left_ = true;
    } else if (is_among(word, "CALL")) {
      mention(code_.calls, take_name(rest));
    } else if (!is_among(word, harmless_words)) {
      mention(code_.other_actions, statement);
    }
  }

  bool read_assignment(std::string_view rest, bool is_plain) {
    const std::string_view name = take_name(rest);
    const std::string_view subscript = take_brackets(rest).value_or("");
    if (name.empty() || !take(rest, "=")) return false;
    if (is_in_function_) return true;
    std::vector<std::string>& elements = elements_[to_upper(name)];
    const bool is_one_element = is_whole_number(subscript) || (is_name(subscript) && is_plain);
    if (is_one_element) {
      elements.emplace_back(subscript);
    } else {
      for (const std::string& element : elements) {
        code_.assignments.push_back({where_, std::string(name), element, "", false});
      }
      elements.clear();
    }
    code_.assignments.push_back(
        {where_, std::string(name), std::string(subscript), std::string(trim(rest)), is_plain});
    return true;
  }

  FortranCode& code_;
  Location where_;
  std::size_t open_blocks_ = 0;
  bool may_have_left_ = false;
  bool is_in_function_ = false;
  std::map<std::string, std::vector<std::string>> elements_;  // assigned so far, by array
};

}  // namespace

void read_fortran(std::string_view text, Location where, FortranCode& code,
                  Diagnostics& diagnostics) {
  StatementReader reader(code);
  std::string joined;
  const auto read_joined = [&](Location start) {
    for (std::string_view rest = joined; !rest.empty();) {
      const std::size_t end = find_outside_quotes(rest, ";");
      reader.read(rest.substr(0, end), start);
      rest.remove_prefix(std::min(end + 1, rest.size()));
    }
    joined.clear();
  };
  for (Location start = where; !text.empty(); ++where.line) {
    std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    line = trim(line.substr(0, find_outside_quotes(line, "!")));
    if (joined.empty()) start = where;
    // After a leading ampersand, even a name may go on from the line before.
    if (!line.empty()) joined.append(take(line, "&") ? "" : " ").append(line);
    const bool goes_on = line.empty() || line.ends_with('&');
    if (line.ends_with('&')) joined.pop_back();
    if (!goes_on || text.empty()) read_joined(start);
    const std::size_t statements = code.assignments.size() + code.procedures.size() +
                                   code.calls.size() + code.other_actions.size();
    if (joined.size() > limits::line_bytes || statements > limits::kpp_statements) {
      diagnostics.fatal(start,
                        fmt::format("the Fortran is past the limit of {} statements of {} bytes",
                                    limits::kpp_statements, limits::line_bytes));
    }
  }
}

}  // namespace kindling::kpp
