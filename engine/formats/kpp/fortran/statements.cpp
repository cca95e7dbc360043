#include "formats/kpp/fortran/statements.hpp"

#include <fmt/format.h>

#include <utility>

#include "formats/kpp/syntax.hpp"
#include "text/limits.hpp"

namespace kindling::kpp::fortran {
namespace {

using Action = Statement::Kind;

bool is_assignment(std::string_view text) {
  do {
    if (take_name(text).empty()) return false;
    take_brackets(text);
  } while (take(text, "%"));
  return take(text, "=") && !text.starts_with('>');
}

class StatementParser {
 public:
  StatementParser(std::span<const Line>& lines, Unit& unit) : lines_(lines), unit_(unit) {}

  void read_into(Block& block) {
    const Line& line = lines_.front();
    lines_ = lines_.subspan(1);
    if (++depth_ > limits::expression_depth) {
      throw Fault(line.where, fmt::format("the blocks are nested past the limit of {} levels",
                                          limits::expression_depth));
    }
    Statement statement = read(LineStart(line.text), line.where);
    --depth_;
    if (line.is_under_ifdef)
      statement = around(Action::unsure, std::move(statement), "it is set under #if");
    block.push_back(std::move(statement));
  }

  bool has_goto = false;

 private:
  static Statement around(Action kind, Statement inner, const std::string& text = "") {
    Statement outer{kind, inner.where, {}, {{}}, text};
    outer.blocks[0].push_back(std::move(inner));
    return outer;
  }

  Statement read(const LineStart& line, Location where) {
    std::string_view rest = line.rest;
    if (line.keyword == "DO") return read_loop(line, where);
    if (line.keyword == "SELECTCASE") return read_cases(take_brackets(rest).value_or(""), where);
    if (line.keyword != "IF") return read_simple(line, where);
    const Expression test = readable(take_brackets(rest).value_or(""));
    if (is_among(trim(rest), "THEN")) return read_branches(test, where);
    Statement choice = around(Action::choice, read_simple(LineStart(rest), where));
    choice.parts = {test};
    return choice;
  }

  Statement read_simple(const LineStart& line, Location where) {
    std::string_view rest = line.rest;
    const std::string& word = line.keyword;
    if (word == "=") return read_assignment(line.whole, where);
    if (line.whole.starts_with(absent_include))
      return {Action::call, where, {{Expression::Kind::name, std::string(line.whole)}}};
    if (word == "CALL") return {Action::call, where, {readable(rest)}};
    if (word == "RETURN") return {Action::leave, where};
    if (word == "EXIT" || word == "CYCLE")
      return {word == "EXIT" ? Action::exit : Action::cycle, where, {}, {}, to_upper(trim(rest))};
    has_goto |= word == "GOTO";
    if (is_among(word, "CLOSE CONTINUE ERROR FLUSH FORMAT GOTO PRINT STOP WRITE"))
      return {Action::unknown, where};
    const bool is_one_line = is_among(word, "WHERE FORALL") && take_brackets(rest) && !rest.empty();
    if (is_one_line || is_among(word, "READ OPEN INQUIRE ALLOCATE DEALLOCATE")) {
      rest = is_one_line ? rest.substr(0, find_outside_brackets(rest, "=(")) : rest;
      return {Action::unknown, where, names_in(rest), {}, word + " is not followed"};
    }
    throw Fault(where, fmt::format("'{}' is not followed", shown(line.whole)));
  }

  Statement read_assignment(std::string_view text, Location where) {
    const std::size_t equals = find_outside_brackets(text, "=");
    std::string_view front = text;
    const std::string_view name = take_name(front);
    unit_.assigned.insert(to_upper(name));
    try {
      Statement assignment{Action::assignment, where, {parse_expression(text.substr(0, equals))}};
      assignment.parts.push_back(readable(text.substr(equals + 1)));
      return assignment;
    } catch (const Fault& fault) {
      return {Action::unknown, where, names_in(name), {}, fault.what()};
    }
  }

  // One that cannot be read is absent, with the cause as its name.
  static Expression readable(std::string_view text) {
    try {
      return parse_expression(text);
    } catch (const Fault& fault) {
      return {Expression::Kind::absent, fault.what()};
    }
  }

  static std::vector<Expression> names_in(std::string_view text) {
    std::vector<Expression> names;
    while (!text.empty()) {
      const std::string_view name = take_name(text);
      name.empty() ? text.remove_prefix(text.empty() ? 0 : 1)
                   : names.push_back({Expression::Kind::name, std::string(name)});
    }
    return names;
  }

  // Reads up to a line with one of the keywords or with the label, and returns that line.
  LineStart read_until(std::string_view keywords, Block& block, Location start,
                       std::string_view label = {}) {
    while (!lines_.empty()) {
      LineStart line(lines_.front().text);
      if (line.ends_unit()) break;
      if (is_among(line.keyword, keywords)) {
        lines_ = lines_.subspan(1);
        return line;
      }
      read_into(block);
      if (!label.empty() && line.label == label) return line;
    }
    throw Fault(start, "this block has no END");
  }

  Statement read_branches(const Expression& first, Location where) {
    Statement choice{Action::choice, where, {first}};
    for (;;) {
      LineStart end = read_until("ELSE ELSEIF ENDIF", choice.blocks.emplace_back(), where);
      if (end.keyword == "ENDIF") return choice;
      if (choice.blocks.size() > choice.parts.size()) throw Fault(where, "this IF has two ELSEs");
      if (end.keyword == "ELSEIF")
        choice.parts.push_back(readable(take_brackets(end.rest).value_or("")));
    }
  }

  Statement read_cases(std::string_view selector, Location where) {
    Statement choice{Action::choice, where};
    Block otherwise;
    for (LineStart line = read_until("CASE ENDSELECT", otherwise, where); line.keyword == "CASE";) {
      const auto values = take_brackets(line.rest);
      if (values) choice.parts.push_back(readable(case_test(selector, *values)));
      line = read_until("CASE ENDSELECT", values ? choice.blocks.emplace_back() : otherwise, where);
    }
    choice.blocks.push_back(std::move(otherwise));
    return choice;
  }

  static std::string case_test(std::string_view selector, std::string_view values) {
    std::string test = ".FALSE.";
    for (const std::string_view value : split_at_commas(values)) {
      const std::vector<std::string_view> ends = split_at(value, ":");
      test += " .OR. .TRUE.";
      if (!ends.front().empty()) test += fmt::format(" .AND. ({}) >= {}", selector, ends.front());
      if (!ends.back().empty()) test += fmt::format(" .AND. ({}) <= {}", selector, ends.back());
      if (test.size() > limits::line_bytes) return "";
    }
    return test;
  }

  Statement read_loop(const LineStart& line, Location where) {
    Statement loop{Action::loop, where, {}, {{}}, line.name};
    std::string_view rest = line.rest;
    const std::string_view label = take_digits(rest);
    take(rest, ",");
    const std::string_view counter = take_name(rest);
    if (take(rest, "=")) {
      unit_.assigned.insert(to_upper(counter));
      loop.parts = {readable(counter)};
      for (const std::string_view bound : split_at_commas(rest))
        loop.parts.push_back(readable(bound));
      if (loop.parts.size() == 3) loop.parts.push_back(readable("1"));
      if (loop.parts.size() != 4) throw Fault(where, "expected DO I = FIRST, LAST");
    } else if (is_among(counter, "WHILE")) {
      loop.parts = {readable(rest)};
    } else if (!counter.empty()) {
      throw Fault(where, fmt::format("DO {} is not followed", shown(counter)));
    }
    read_until("ENDDO", loop.blocks[0], where, label);
    return loop;
  }

  std::span<const Line>& lines_;
  Unit& unit_;
  std::size_t depth_ = 0;
};

}  // namespace

LineStart::LineStart(std::string_view text) : label(take_digits(text)) {
  std::string_view after = text;
  if (const auto first = take_name(after); take(after, ":") && !after.starts_with(':')) {
    name = to_upper(first);
    text = after;
  }
  whole = rest = trim(text);
  keyword = is_assignment(whole) ? "=" : to_upper(take_name(rest));
  after = rest;
  const std::string second = to_upper(take_name(after));
  if (is_among(keyword, "END GO SELECT") || (keyword == "ELSE" && second == "IF")) {
    keyword += second;
    rest = after;
  }
}

bool LineStart::ends_unit() const {
  return is_among(keyword, "END ENDFUNCTION ENDSUBROUTINE ENDMODULE ENDPROGRAM CONTAINS");
}

bool read_statement(std::span<const Line>& lines, Unit& unit) {
  StatementParser parser(lines, unit);
  parser.read_into(unit.body);
  return parser.has_goto;
}

}  // namespace kindling::kpp::fortran
