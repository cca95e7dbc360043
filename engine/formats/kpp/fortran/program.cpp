#include "formats/kpp/fortran/program.hpp"

#include <fmt/format.h>

#include <utility>

#include "formats/kpp/fortran/declarations.hpp"
#include "formats/kpp/fortran/statements.hpp"
#include "formats/kpp/syntax.hpp"
#include "text/limits.hpp"

namespace kindling::kpp::fortran {
namespace {

// The unit that a line such as "PURE REAL(dp) FUNCTION k(t) RESULT(x)" opens.
std::optional<Unit> read_heading(const Line& line) {
  std::string_view rest = line.text;
  std::optional<Type> type;
  std::string word;
  do {
    if (!type) type = take_type(rest);
    word = to_upper(take_name(rest));
  } while (is_among(word, "ELEMENTAL IMPURE PURE RECURSIVE"));
  Unit unit{Unit::Kind::subroutine, std::string(take_name(rest))};
  if (unit.spelling.empty() || !is_among(word, "FUNCTION SUBROUTINE MODULE PROGRAM"))
    return std::nullopt;
  if (word == "MODULE") unit.kind = Unit::Kind::module;
  if (const auto arguments = take_brackets(rest); arguments && !arguments->empty()) {
    for (const auto name : split_at_commas(*arguments)) unit.arguments.push_back(to_upper(name));
  }
  if (word != "FUNCTION") return unit;
  unit.kind = Unit::Kind::function;
  const bool names_result = is_among(take_name(rest), "RESULT");
  const std::string result(names_result ? take_brackets(rest).value_or("") : unit.spelling);
  unit.result = to_upper(result);
  unit.declarations[unit.result] = {result, line.where, type};
  return unit;
}

class UnitParser {
 public:
  UnitParser(std::span<const Line> lines, Program& program) : lines_(lines), program_(program) {}

  void read_body(Unit& unit) {
    bool has_goto = false;
    Location start;
    while (!lines_.empty()) {
      const Line& line = lines_.front();
      if (start.file == nullptr) start = line.where;
      const LineStart first(line.text);
      if (first.ends_unit()) {
        skip();
        if (first.keyword != "CONTAINS" && unit.kind != Unit::Kind::block) break;
        continue;
      }
      try {
        if (first.keyword == "=" || !read_other(line, first, unit))
          has_goto |= read_statement(lines_, unit);
      } catch (const Fault& fault) {
        if (!unit.flaw) unit.flaw = {fault.where(line.where), fault.what()};
        if (!lines_.empty() && &lines_.front() == &line) skip();
      }
    }
    if (!has_goto) return;
    Statement all{Statement::Kind::unsure, start, {}, {}, "GOTO is not followed"};
    all.blocks.push_back(std::exchange(unit.body, {}));
    unit.body.push_back(std::move(all));
  }

 private:
  void skip() { lines_ = lines_.subspan(1); }

  // False if the line is an executable statement.
  bool read_other(const Line& line, const LineStart& first, Unit& unit) {
    if (std::optional<Unit> inner = read_heading(line)) {
      read_unit(std::move(*inner), unit, line.where);
    } else if (is_among(first.keyword, "INTERFACE ABSTRACT")) {
      read_interface(first.rest, unit);
    } else if (first.keyword == "TYPE" && !trim(first.rest).starts_with('(')) {
      read_derived_type();
    } else if (is_generated_include(line.text)) {
      skip();
      unit.uses.push_back({line.text});
    } else if (read_declaration(line, unit, program_)) {
      skip();
    } else {
      return false;
    }
    return true;
  }

  // KPP's Fortran 77 gets its global names so, as its Fortran 90 does by USE.
  static bool is_generated_include(std::string_view text) {
    return text.starts_with(absent_include) &&
           (text.ends_with("_Global.h") || text.ends_with("_Parameters.h"));
  }

  void read_unit(Unit heading, Unit& host, Location where) {
    if (depth_ == limits::include_depth) throw Fault("the procedures are nested too deeply");
    skip();
    Unit& unit = program_.units.emplace_back(std::move(heading));
    unit.host = &host;
    auto& known = unit.is_procedure() ? host.procedures : program_.modules;
    if (!known.insert_or_assign(to_upper(unit.spelling), &unit).second)
      unit.flaw = {where, unit.spelling + " is defined twice"};
    ++depth_;
    read_body(unit);
    --depth_;
  }

  void read_interface(std::string_view rest, Unit& unit) {
    const std::string name = to_upper(take_name(rest));
    for (skip(); !lines_.empty();) {
      const Line& line = lines_.front();
      skip();
      LineStart first(line.text);
      if (first.keyword == "ENDINTERFACE") return;
      if (name.empty()) continue;
      if (first.keyword == "MODULE") first.keyword = to_upper(take_name(first.rest));
      if (first.keyword == "PROCEDURE") {
        take(first.rest, "::");
        for (const auto specific : split_at_commas(first.rest))
          unit.generics[name].push_back(to_upper(specific));
      } else if (const std::optional<Unit> specific = read_heading(line)) {
        unit.generics[name].push_back(to_upper(specific->spelling));
      }
    }
  }

  void read_derived_type() {
    Unit type;
    for (skip(); !lines_.empty();) {
      const Line& line = lines_.front();
      skip();
      if (LineStart(line.text).keyword == "ENDTYPE") break;
      read_declaration(line, type, program_);
    }
    // A component is known by its name alone, so two that differ are not followed.
    program_.components.merge(type.declarations);
    for (const auto& [name, second] : type.declarations) {
      Declaration& first = program_.components.at(name);
      first.is_unknown |=
          second.is_unknown || first.type != second.type || first.shape || second.shape;
      if (second.initial) first.initial = second.initial;
    }
  }

  std::span<const Line> lines_;
  Program& program_;
  std::size_t depth_ = 0;
};

}  // namespace

void parse(const std::vector<Line>& lines, Unit& unit, Program& program) {
  UnitParser(lines, program).read_body(unit);
}

}  // namespace kindling::kpp::fortran
