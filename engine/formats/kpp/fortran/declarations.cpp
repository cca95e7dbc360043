#include "formats/kpp/fortran/declarations.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/kpp/syntax.hpp"

namespace kindling::kpp::fortran {
namespace {

constexpr std::string_view attribute_words =
    "ALLOCATABLE DIMENSION INTENT OPTIONAL POINTER PRIVATE PROTECTED PUBLIC SAVE TARGET VOLATILE";

class DeclarationReader {
 public:
  DeclarationReader(const Line& line, Unit& unit, Program& program)
      : line_(line), unit_(unit), program_(program), rest_(line.text) {}

  bool read() {
    if (const std::optional<Type> type = take_type(rest_)) {
      std::vector<std::string_view> attributes;
      if (const std::size_t colons = rest_.find("::"); colons != npos) {
        attributes = split_at_commas(rest_.substr(0, colons));
        rest_.remove_prefix(colons + 2);
      }
      return read_entities(type, attributes);
    }
    const std::string word = to_upper(take_name(rest_));
    if (word == "USE") return read_use();
    if (word == "IMPLICIT") return read_implicit();
    if (word == "DATA") return read_data();
    if (word == "COMMON") return read_common();
    if (is_among(word, "EQUIVALENCE ENTRY")) throw Fault(word + " is not followed");
    if (is_among(word, "EXTERNAL INTRINSIC NAMELIST FORMAT GLOBAL IMPORT")) return true;
    if (word == "PARAMETER") {
      rest_ = take_brackets(rest_).value_or("");
      return read_entities(std::nullopt, {word});
    }
    if (!is_among(word, attribute_words)) return false;
    take_brackets(rest_);
    const std::string_view attribute(line_.text.data(), rest_.data());
    take(rest_, "::");
    if (!rest_.empty()) return read_entities(std::nullopt, {attribute});
    unit_.saves_all |= word == "SAVE";
    if (word == "PRIVATE") unit_.is_public[""] = false;
    return true;
  }

 private:
  Declaration& declare(std::string_view name) {
    if (name.empty()) throw Fault(fmt::format("'{}' cannot be read", shown(line_.text)));
    return unit_.declarations
        .try_emplace(to_upper(name), Declaration{std::string(name), line_.where})
        .first->second;
  }

  bool read_entities(std::optional<Type> type, const std::vector<std::string_view>& attributes) {
    for (std::string_view entity : split_at_commas(rest_)) {
      const std::string_view name = take_name(entity);
      for (const std::string_view attribute : attributes) {
        if (is_among(attribute, "PUBLIC PRIVATE"))
          unit_.is_public[to_upper(name)] = is_among(attribute, "PUBLIC");
      }
      // Such a statement may also list procedures, and the names of other modules.
      if (!type && (name.empty() || is_among(attributes.front(), "PUBLIC PRIVATE"))) continue;
      Declaration& declaration = declare(name);
      if (type) declaration.type = type;
      for (const std::string_view attribute : attributes) apply(attribute, declaration);
      if (const auto shape = take_brackets(entity)) declaration.shape = bounds(*shape);
      if (take(entity, "=")) initialise(declaration, entity);
    }
    return true;
  }

  static void apply(std::string_view attribute, Declaration& declaration) {
    const std::string word = to_upper(take_name(attribute));
    if (word == "DIMENSION") declaration.shape = bounds(take_brackets(attribute).value_or("*"));
    if (word == "VALUE") throw Fault("VALUE is not followed");
    declaration.is_constant |= word == "PARAMETER";
    declaration.is_saved |= word == "SAVE";
    declaration.is_optional |= word == "OPTIONAL";
    declaration.is_unknown |= word == "POINTER";
  }

  static std::vector<Expression> bounds(std::string_view text) {
    if (text.ends_with('*'))
      text.remove_suffix(1);  // an assumed size, which leaves "0:" or nothing
    if (trim(text).empty() || trim(text).ends_with(',')) return {Expression()};
    return parse_expression(fmt::format("a({})", text)).operands;
  }

  void initialise(Declaration& declaration, std::string_view value) const {
    declaration.is_saved = true;
    declaration.where = line_.where;
    declaration.is_unknown |= line_.is_under_ifdef;
    try {
      declaration.initial = parse_expression(value);
    } catch (const Fault&) {
      declaration.is_unknown = true;
    }
  }

  bool read_use() {
    if (const std::size_t colons = rest_.find("::"); colons != npos)
      rest_.remove_prefix(colons + 2);
    Use& use = unit_.uses.emplace_back(Use{to_upper(take_name(rest_))});
    if (!take(rest_, ",")) return true;
    if (std::string_view after = rest_; is_among(take_name(after), "ONLY") && take(after, ":")) {
      use.is_only = true;
      rest_ = after;
    }
    for (std::string_view item : split_at_commas(rest_)) {
      const std::string local = to_upper(take_name(item));
      use.names[local] = take(item, "=>") ? to_upper(take_name(item)) : local;
    }
    return true;
  }

  // IMPLICIT NONE, or IMPLICIT REAL*8 (A-H, O-Z)
  bool read_implicit() {
    unit_.has_implicit_none |= is_among(trim(rest_), "NONE");
    for (const std::string_view item : split_at_commas(rest_)) {
      const std::size_t open = item.rfind('(');
      std::string_view front = item.substr(0, open);
      const std::optional<Type> type = take_type(front);
      if (!type || open == npos) continue;
      std::string_view letters = item.substr(open);
      for (const std::string_view range : split_at_commas(take_brackets(letters).value_or(""))) {
        for (char c = 'A'; c <= 'Z' && !range.empty(); ++c) {
          if (c >= to_upper(range.front()) && c <= to_upper(range.back()))
            unit_.implicit_types[c] = *type;
        }
      }
    }
    return true;
  }

  // DATA a, b / 1.0, 2.0 /, list / 1, 2, 3 /
  bool read_data() {
    const std::vector<std::string_view> parts = split_at(rest_, "/");
    for (std::size_t k = 0; k + 1 < parts.size(); k += 2) {
      std::string_view list = parts[k];
      take(list, ",");
      const std::vector<std::string_view> names = split_at_commas(list);
      const std::vector<std::string_view> values = split_at_commas(parts[k + 1]);
      for (std::size_t i = 0; i < names.size(); ++i) {
        std::string_view name = names[i];
        Declaration& declaration = declare(take_name(name));
        const bool is_one = names.size() == values.size();
        declaration.is_unknown |=
            !name.empty() || (!is_one && names.size() > 1) || parts[k + 1].find('*') != npos;
        initialise(declaration,
                   is_one ? std::string(values[i]) : fmt::format("[{}]", parts[k + 1]));
      }
    }
    return true;
  }

  // Its members are matched by name, which is right as long as every unit lists the same names.
  bool read_common() {
    std::string block;
    if (take(rest_, "/")) {
      block = to_upper(take_name(rest_));
      take(rest_, "/");
    }
    std::vector<std::string> names;
    for (std::string_view entity : split_at_commas(rest_)) {
      Declaration& declaration = declare(take_name(entity));
      if (const auto shape = take_brackets(entity)) declaration.shape = bounds(*shape);
      declaration.is_common = true;
      names.push_back(to_upper(declaration.spelling));
    }
    if (program_.common_names.try_emplace(block, names).first->second != names)
      throw Fault(fmt::format("COMMON /{}/ has other names elsewhere", block));
    for (const auto& [other, members] : program_.common_names) {
      if (other != block && std::ranges::find_first_of(members, names) != members.end())
        throw Fault(fmt::format("COMMON /{}/ and /{}/ have a name in common", block, other));
    }
    return true;
  }

  const Line& line_;
  Unit& unit_;
  Program& program_;
  std::string_view rest_;
};

}  // namespace

std::optional<Type> take_type(std::string_view& text) {
  std::string_view rest = text;
  const std::string word = to_upper(take_name(rest));
  std::optional<Type> type;
  if (is_among(word, "REAL DOUBLE DOUBLEPRECISION KPP_REAL FLOAT")) type = Type::real;
  if (is_among(word, "INTEGER INT")) type = Type::integer;
  if (word == "LOGICAL") type = Type::logical;
  if (is_among(word, "CHARACTER COMPLEX")) type = Type::text;
  if (is_among(word, "TYPE CLASS") && trim(rest).starts_with('(')) type = Type::structure;
  if (!type) return std::nullopt;
  if (std::string_view after = rest; is_among(take_name(after), "PRECISION")) rest = after;
  if (take(rest, "*"))
    rest.remove_prefix(std::min(rest.find_first_not_of(" 0123456789"), rest.size()));
  take_brackets(rest);
  text = rest;
  return type;
}

bool read_declaration(const Line& line, Unit& unit, Program& program) {
  return DeclarationReader(line, unit, program).read();
}

}  // namespace kindling::kpp::fortran
