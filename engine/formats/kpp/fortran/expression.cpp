#include "formats/kpp/fortran/expression.hpp"

#include <fmt/format.h>

#include <array>
#include <utility>

#include "formats/kpp/syntax.hpp"
#include "text/diagnostics.hpp"
#include "text/limits.hpp"
#include "text/numbers.hpp"

namespace kindling::kpp::fortran {
namespace {

using Kind = Expression::Kind;

enum Precedence { equivalence, disjunction, conjunction, comparison, sum, product, factor };

struct Spelling {
  Precedence precedence;
  std::string_view symbols;
  Operator meaning;
};

// Of two symbols that start alike, the longer stands first.
constexpr auto spellings = std::to_array<Spelling>({
    {equivalence, ".EQV.", Operator::equivalent},
    {equivalence, ".NEQV.", Operator::different},
    {disjunction, ".OR.", Operator::either},
    {conjunction, ".AND.", Operator::both},
    {comparison, "== .EQ.", Operator::equal},
    {comparison, "/= .NE.", Operator::unequal},
    {comparison, "<= .LE.", Operator::less_equal},
    {comparison, ">= .GE.", Operator::greater_equal},
    {comparison, "< .LT.", Operator::less},
    {comparison, "> .GT.", Operator::greater},
    {sum, "+", Operator::plus},
    {sum, "-", Operator::minus},
    {product, "*", Operator::times},
    {product, "/", Operator::over},
});

Expression unary(Operator meaning, Expression operand) {
  operand.joint = meaning;
  Expression result{Kind::unary};
  result.operands.push_back(std::move(operand));
  return result;
}

// Recursive descent. A sign binds less tightly than a power but may follow one, so that -x**2 is
// -(x**2) and x**-2*y is (x**(-2))*y, as Fortran compilers read them.
class ExpressionParser {
 public:
  Expression parse(std::string_view text) {
    const std::string_view outer = std::exchange(rest_, text);
    Expression result = chain(equivalence);
    if (!trim(rest_).empty()) expected("an operator");
    rest_ = outer;
    return result;
  }

 private:
  bool take_symbol(std::string_view symbol) {
    rest_ = trim(rest_);
    if (!starts_with_ignoring_case(rest_, symbol)) return false;
    if (symbol == "/" && rest_.starts_with("/=")) return false;
    rest_.remove_prefix(symbol.size());
    return true;
  }

  Operator take_operator(int precedence) {
    for (const Spelling& spelling : spellings) {
      if (spelling.precedence != precedence) continue;
      for (std::string_view symbols = spelling.symbols; !symbols.empty();) {
        if (take_symbol(take_word(symbols))) return spelling.meaning;
      }
    }
    return Operator::none;
  }

  Expression chain(int precedence) {
    if (precedence == factor) return signed_factor();
    if (precedence == comparison && take_symbol(".NOT."))
      return unary(Operator::negation, deeper([&] { return chain(comparison); }));
    Expression first = chain(precedence + 1);
    Operator joint = take_operator(precedence);
    if (joint == Operator::none) return first;
    Expression result{Kind::chain};
    result.operands.push_back(std::move(first));
    for (; joint != Operator::none; joint = take_operator(precedence)) {
      result.operands.emplace_back(chain(precedence + 1)).joint = joint;
    }
    return result;
  }

  Expression deeper(const auto& read) {
    if (++depth_ > limits::expression_depth) {
      throw Fault(fmt::format("the expression is nested past the limit of {} levels",
                              limits::expression_depth));
    }
    Expression result = read();
    --depth_;
    return result;
  }

  Expression signed_factor() {
    return deeper([&] {
      if (const Operator sign = take_operator(sum); sign != Operator::none)
        return unary(sign, signed_factor());
      Expression base = primary();
      if (!take(rest_, "**") && !take(rest_, "^")) return base;
      Expression power{Kind::chain};
      power.operands.push_back(std::move(base));
      power.operands.emplace_back(signed_factor()).joint = Operator::power;
      return power;
    });
  }

  Expression primary() {
    const bool is_square = trim(rest_).starts_with('[');
    if (const auto inner = take_brackets(rest_)) {
      if (inner->size() > 1 && inner->starts_with('/') && inner->ends_with('/'))
        return {Kind::list, "", items(inner->substr(1, inner->size() - 2))};
      return is_square ? Expression{Kind::list, "", items(*inner)}
                       : unary(Operator::plus, parse(*inner));
    }
    if (take_symbol(".TRUE.")) return {Kind::constant, "", {}, 1, Type::logical};
    if (take_symbol(".FALSE.")) return {Kind::constant, "", {}, 0, Type::logical};
    if (take(rest_, "'")) return {Kind::constant, "", {}, 0, Type::text};
    std::string name(take_name(rest_));
    if (name.empty()) return number();
    while (take(rest_, "%")) name.append("%").append(take_name(rest_));
    const auto arguments = take_brackets(rest_);
    if (!arguments) return {Kind::name, name};
    return {Kind::call, name, items(*arguments)};
  }

  std::vector<Expression> items(std::string_view text) {
    std::vector<Expression> all;
    if (trim(text).empty()) return all;
    for (std::string_view item : split_at_commas(text)) {
      std::string_view after = item;
      const std::string_view keyword = take_name(after);
      const bool has_keyword = !keyword.empty() && take(after, "=") && !after.starts_with('=');
      all.push_back(range_or_value(has_keyword ? after : item));
      if (has_keyword) all.back().keyword = to_upper(keyword);
    }
    return all;
  }

  Expression range_or_value(std::string_view text) {
    if (find_outside_brackets(text, ":") == npos) return parse(text);
    Expression range{Kind::range};
    for (const std::string_view bound : split_at(text, ":"))
      range.operands.push_back(bound.empty() ? Expression() : parse(bound));
    return range;
  }

  Expression number() {
    // In 1.EQ.N the point belongs to the operator.
    const std::size_t digits = std::min(rest_.find_first_not_of("0123456789"), rest_.size());
    std::string_view after = rest_.substr(digits);
    const bool precedes_operator =
        take(after, ".") && take_name(after).size() > 1 && take(after, ".");
    std::string_view text = precedes_operator ? rest_.substr(0, digits) : rest_;
    const std::size_t length = text.size();
    const std::optional<double> value = take_number(text);
    if (!value) expected("a number or a name");
    const bool is_whole = length - text.size() == digits;
    rest_.remove_prefix(length - text.size());
    if (rest_.starts_with('_')) take_name(rest_);  // a kind, as in 1.0_dp
    return {Kind::constant, "", {}, *value, is_whole ? Type::integer : Type::real};
  }

  [[noreturn]] void expected(std::string_view what) const {
    if (std::string_view rest = rest_; !take_brackets(rest) && take(rest, "(")) {
      throw Fault("a bracket is never closed");
    }
    if (trim(rest_).empty()) throw Fault(fmt::format("the expression ends before {}", what));
    throw Fault(fmt::format("expected {} at '{}'", what, shown(rest_)));
  }

  std::string_view rest_;
  std::size_t depth_ = 0;
};

}  // namespace

Expression parse_expression(std::string_view text) { return ExpressionParser().parse(text); }

}  // namespace kindling::kpp::fortran
