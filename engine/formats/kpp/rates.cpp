#include "formats/kpp/rates.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "formats/kpp/expression.hpp"
#include "formats/kpp/syntax.hpp"
#include "mechanism/formula_inputs.hpp"
#include "text/numbers.hpp"

namespace kindling::kpp {
namespace {

using Node = FormulaBuilder::Node;

// The X of C(ind_X), which KPP also offers as VAR(ind_X), Y(ind_X) and FIX(indf_X).
std::optional<std::string_view> species_in(Reference reference) {
  const std::string_view prefix = is_among(reference.name, "FIX") ? "indf_" : "ind_";
  if (!is_among(reference.name, "C VAR Y FIX")) return std::nullopt;
  if (!starts_with_ignoring_case(reference.subscript, prefix)) return std::nullopt;
  return reference.subscript.substr(prefix.size());
}

std::string spelling(Reference reference) {
  if (reference.subscript.empty()) return std::string(reference.name);
  return fmt::format("{}({})", reference.name, reference.subscript);
}

// KPP drops the blanks from a rate, so "1.0 E-3" is one number. "1 3" should not become one.
std::string without_blanks(std::string_view text) {
  std::string packed;
  for (const std::string_view word : split_words(text)) {
    if (!packed.empty() && is_digit(packed.back()) && is_digit(word.front())) packed += ' ';
    packed += word;
  }
  return packed;
}

// Whether the model has an array of its own under the name that whole coefficients go by.
bool mentions_k_array(const RateText& rate) {
  const std::string text = " " + parameter_key(rate.text);
  std::size_t at = text.find("K(");
  while (at != std::string::npos && is_name_character(text[at - 1])) at = text.find("K(", at + 1);
  return at != std::string::npos;
}

struct Unevaluated {
  Location where;
  std::string cause;
};

class RateReader {
 public:
  RateReader(const RateSources& sources, MechanismData& mechanism, Diagnostics& diagnostics)
      : sources_(sources),
        mechanism_(mechanism),
        diagnostics_(diagnostics),
        has_k_array_(std::ranges::any_of(sources.rates, mentions_k_array)) {}

  void read() {
    initial_values_["CFACTOR"] = sources_.cfactor;
    for (const Assignment& assignment : sources_.initialisation.assignments) initialise(assignment);
    for (const Assignment& assignment : sources_.definitions.assignments) {
      ++variables_[parameter_key(assignment.target())].assignments_left;
    }
    for (const Assignment& assignment : sources_.definitions.assignments) define(assignment);
    for (const RateText& rate : sources_.rates) {
      Node node = builder_.constant(0);
      if (!rate.text.empty()) diagnostics_.attempt(rate.where, [&] { node = read_rate(rate); });
      rates_.push_back(node);
      if (awaited_rates_.contains(rates_.size())) builder_.define(rconst(rates_.size()), node);
    }
    finish();
  }

 private:
  // A name that the definitions assign. Only its last value is the parameter of that name.
  struct Variable {
    std::size_t assignments_left = 0;
    bool is_assigned = false;
    std::optional<Node> interim_value;
    Location where;
  };

  static std::string rconst(std::size_t number) { return fmt::format("RCONST({})", number); }

  Expression parse(std::string_view text, Location where, const Scope& scope) {
    const Expression expression = parse_expression(text, scope, builder_);
    if (expression.truncates) {
      diagnostics_.warning(where, "whole numbers are divided as in Fortran, where 1/2 is 0");
    }
    return expression;
  }

  // Empty, with the cause on record, if only the model's Fortran could tell the value.
  std::optional<Node> evaluate(const Assignment& assignment, const Scope& scope) {
    const std::string key = parameter_key(assignment.target());
    try {
      if (!assignment.is_plain)
        throw Fault("it is set under a condition, in a loop or as an array");
      const Node node = parse(assignment.value, assignment.where, scope).node;
      unevaluated_.erase(key);
      return node;
    } catch (const Fault& fault) {
      unevaluated_[key] = {assignment.where, fault.what()};
      return std::nullopt;
    }
  }

  void initialise(const Assignment& assignment) {
    const auto node = evaluate(assignment, [&](Reference reference) {
      const auto known = initial_values_.find(parameter_key(spelling(reference)));
      if (known != initial_values_.end()) return builder_.constant(known->second);
      throw Fault(fmt::format("{} has no value there", spelling(reference)));
    });
    const std::string key = parameter_key(assignment.target());
    initial_values_.erase(key);
    if (node) initial_values_[key] = *builder_.constant_value(*node);

    if (!is_among(assignment.name, "C VAR FIX") || assignment.subscript.empty()) return;
    const auto name = species_in({assignment.name, assignment.subscript});
    if (!name || !node) return warn_not_executed(assignment);
    diagnostics_.attempt(assignment.where, [&] {
      if (const auto species = sources_.species_index(*name)) {
        mechanism_.species[*species].initial_concentration = initial_values_[key];
      }
    });
  }

  void define(const Assignment& assignment) {
    if (is_among(assignment.name, "C VAR FIX RCONST") && !assignment.subscript.empty()) {
      return warn_not_executed(assignment);
    }
    const auto node = evaluate(
        assignment, [&](Reference reference) { return resolve(reference, assignment.where); });
    const std::string key = parameter_key(assignment.target());
    Variable& variable = variables_[key];
    variable = {variable.assignments_left - 1, true, node, assignment.where};
    if (variable.assignments_left > 0) return;
    if (node) builder_.define(assignment.target(), *node);
    initial_values_.erase(key);
  }

  void warn_not_executed(const Assignment& assignment) {
    diagnostics_.warning(assignment.where,
                         fmt::format("the assignment to {} is not executed", assignment.target()));
  }

  Node resolve(Reference reference, Location where) {
    if (const auto name = species_in(reference)) {
      if (const auto species = sources_.species_index(*name))
        return builder_.concentration(*species);
      diagnostics_.warning(where, fmt::format("'{}' is in no equation, so it counts as 0", *name));
      return builder_.constant(0);
    }
    const bool is_numbered = is_whole_number(reference.subscript);
    if (is_numbered && is_among(reference.name, "RCONST")) return rate_of(reference.subscript);
    if (!reference.subscript.empty() && !is_numbered && !is_among(reference.name, "J JX")) {
      throw UnknownFunction(reference.name);
    }
    const std::string name = spelling(reference);
    const auto found = variables_.find(parameter_key(name));
    if (found == variables_.end() || !found->second.is_assigned ||
        found->second.assignments_left == 0) {
      return builder_.parameter(name);
    }
    if (found->second.interim_value) return *found->second.interim_value;
    throw Fault(fmt::format("it uses a value of {} that is not evaluated", name));
  }

  Node rate_of(std::string_view digits) {
    const double value = parse_number(digits).value_or(0);
    if (value < 1 || value > static_cast<double>(sources_.rates.size())) {
      throw Fault(fmt::format("RCONST({}): the equations are numbered from 1 to {}", digits,
                              sources_.rates.size()));
    }
    const auto number = static_cast<std::size_t>(value);
    if (number <= rates_.size()) return rates_[number - 1];
    awaited_rates_.insert(number);
    return builder_.parameter(rconst(number));
  }

  Node read_rate(const RateText& rate) {
    const std::string coefficient = fmt::format("k({})", rates_.size() + 1);
    std::vector<Node> names;
    Expression expression;
    try {
      expression = parse(without_blanks(rate.text), rate.where, [&](Reference reference) {
        const Node node = resolve(reference, rate.where);
        if (!species_in(reference)) names.push_back(node);
        return node;
      });
    } catch (const UnknownFunction& unknown) {
      if (!has_k_array_) return builder_.parameter(coefficient);
      throw Fault(fmt::format("{}, and {} cannot stand for it in a model with an array named k",
                              unknown.what(), coefficient));
    }
    if (!std::isfinite(builder_.constant_value(expression.node).value_or(0))) {
      throw Fault("the rate is not a finite number");
    }
    names_in_rates_.insert(names.begin(), names.end());
    // A host whose rate laws differ from KPP's under the same names can give k(n) instead.
    if (!expression.calls_rate_law || has_k_array_) return expression.node;
    builder_.define(coefficient, expression.node);
    return builder_.parameter(coefficient);
  }

  void finish() {
    // A name stays known even where folding took it out, as from 0 * SUN.
    std::vector<Node> roots;
    std::ranges::copy_if(rates_, std::back_inserter(roots),
                         [&](Node rate) { return !builder_.constant_value(rate); });
    roots.insert(roots.end(), names_in_rates_.begin(), names_in_rates_.end());
    FormulaBuilder::Result result = builder_.finish(roots);
    auto root = result.roots.begin();
    for (std::size_t i = 0; i < rates_.size(); ++i) {
      const std::optional<double> constant = builder_.constant_value(rates_[i]);
      mechanism_.reactions[i].rate = constant ? RateLaw(Arrhenius{*constant}) : Formula{*root++};
    }
    for (const std::string& name : result.circular) report_circular(name);
    mechanism_.formulas = std::move(result.formulas);
    mechanism_.cfactor = sources_.cfactor;
    if (initial_values_.contains("TSTART")) mechanism_.start_s = initial_values_["TSTART"];
    if (initial_values_.contains("TEND")) mechanism_.end_s = initial_values_["TEND"];
    for (Parameter& parameter : mechanism_.formulas.parameters) {
      const std::string key = parameter_key(parameter.name);
      if (initial_values_.contains(key)) parameter.initial_value = initial_values_[key];
      if (const auto found = unevaluated_.find(key); found != unevaluated_.end()) {
        diagnostics_.warning(found->second.where,
                             fmt::format("{} is not evaluated, and must be supplied: {}",
                                         parameter.name, found->second.cause));
      }
    }
  }

  void report_circular(const std::string& name) {
    const std::string key = parameter_key(name);
    if (const auto variable = variables_.find(key); variable != variables_.end()) {
      unevaluated_[key] = {variable->second.where, "it depends on its own value"};
      return;
    }
    std::string_view subscript = std::string_view(name).substr(name.find('(') + 1);
    const auto number = static_cast<std::size_t>(*take_number(subscript));  // RCONST(n) or k(n)
    diagnostics_.error(sources_.rates[number - 1].where, "this rate depends on itself");
  }

  const RateSources& sources_;
  MechanismData& mechanism_;
  Diagnostics& diagnostics_;
  const bool has_k_array_;
  FormulaBuilder builder_;
  std::vector<Node> rates_;
  std::set<Node> names_in_rates_;
  std::set<std::size_t> awaited_rates_;  // used as RCONST(n) before their own equation
  // By parameter_key:
  std::map<std::string, double> initial_values_;
  std::map<std::string, Variable> variables_;
  std::map<std::string, Unevaluated> unevaluated_;
};

}  // namespace

void read_rates(const RateSources& sources, MechanismData& mechanism, Diagnostics& diagnostics) {
  RateReader(sources, mechanism, diagnostics).read();
}

}  // namespace kindling::kpp
