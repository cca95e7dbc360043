#include "formats/chemkin/equation.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "text/numbers.hpp"
#include "text/strings.hpp"

namespace kindling::chemkin {
namespace {

constexpr std::size_t longest_coefficient = 32;

bool take_prefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

bool ends_side(std::string_view text) {
  return text.empty() || text.starts_with('=') || text.starts_with("<=");
}

bool ends_term(std::string_view text) {
  return ends_side(text) || text.starts_with('+') || text.starts_with("(+");
}

bool is_third_body(std::string_view name) { return equals_ignoring_case(name, "M"); }
bool is_photon(std::string_view name) { return equals_ignoring_case(name, "HV"); }

// What the writer most likely meant as a name, where no declared one fits.
std::string_view unknown_name(std::string_view text) {
  std::size_t end = 0;
  while (!ends_term(text.substr(end))) ++end;
  const std::size_t start = std::min(text.find_first_not_of("0123456789."), end);
  const bool has_coefficient = start < end && text[start] != '-' && text[start] != ',';
  return text.substr(0, end).substr(has_coefficient ? start : 0);
}

}  // namespace

EquationParser::EquationParser(const gas::Draft& draft) : draft_(draft) {
  for (const Species& species : draft.data().species) {
    longest_name_ = std::max(longest_name_, species.name.size());
  }
}

// The length of the longest name at the front that `closer` and the end of a term follow, or zero.
std::size_t EquationParser::name_length(std::string_view text, std::string_view closer,
                                        bool any_case) const {
  for (std::size_t length = std::min(longest_name_, text.size()); length > 0; --length) {
    std::string_view rest = text.substr(length);
    if (!take_prefix(rest, closer) || !ends_term(rest)) continue;
    const std::string_view name = text.substr(0, length);
    if (is_third_body(name) || is_photon(name) ||
        (any_case ? draft_.find_species(name) : draft_.find_exact_species(name))) {
      return length;
    }
  }
  return 0;
}

// The shortest coefficient that leaves a name: 2D2 is two of D2, and 1.5E-2B is 0.015 of B.
std::optional<gas::NamedAmount> EquationParser::take_term(std::string_view& text,
                                                          bool any_case) const {
  const bool may_have_coefficient = !text.empty() && (is_digit(text[0]) || text[0] == '.');
  const std::size_t most = may_have_coefficient ? std::min(longest_coefficient, text.size()) : 0;
  for (std::size_t digits = 0; digits <= most; ++digits) {
    const auto coefficient = digits == 0 ? 1 : parse_number(text.substr(0, digits));
    const std::size_t length = coefficient ? name_length(text.substr(digits), "", any_case) : 0;
    if (length == 0) continue;
    gas::NamedAmount term{std::string(text.substr(digits, length)), *coefficient};
    text.remove_prefix(digits + length);
    return term;
  }
  return std::nullopt;
}

void EquationParser::take_falloff_collider(std::string_view& text,
                                           gas::Equation::Side& side) const {
  if (!take_prefix(text, "(+") && !take_prefix(text, "+(+")) return;
  const std::size_t length = name_length(text, ")", true);
  const std::string_view name = text.substr(0, length > 0 ? length : text.find(')'));
  if (length == 0) {
    throw Fault(fmt::format("undeclared collider '{}'{}", name, draft_.species_suggestion(name)));
  }
  side.falloff_collider = is_third_body(name) ? "M" : name;
  text.remove_prefix(length + 1);
}

bool EquationParser::take_side(std::string_view& text, gas::Equation::Side& side) const {
  bool has_photon = false;
  if (ends_side(text)) return has_photon;
  do {
    auto term = take_term(text, false);
    if (!term) term = take_term(text, true);
    if (!term) {
      const std::string_view name = unknown_name(text);
      if (name.empty()) throw Fault("a species is missing from the equation");
      throw Fault(fmt::format("undeclared species '{}'{}", name, draft_.species_suggestion(name)));
    }
    // M is the third body even where a species has that name.
    if (is_third_body(term->name)) {
      if (term->amount != 1) throw Fault("the third body M cannot have a coefficient");
      ++side.third_bodies;
    } else if (is_photon(term->name) && !draft_.find_exact_species(term->name)) {
      has_photon = true;
    } else {
      side.species.push_back(std::move(*term));
    }
    if (side.falloff_collider.empty()) take_falloff_collider(text, side);
  } while (take_prefix(text, "+"));
  return has_photon;
}

gas::Equation EquationParser::parse(std::string_view text, Location where) const {
  std::string compact(text);
  std::erase_if(compact, is_space);
  std::string_view rest = compact;

  gas::Equation equation;
  if (take_side(rest, equation.reactants)) {
    throw Fault("a photon among the reactants (photolysis) is not supported");
  }
  equation.reversible = !take_prefix(rest, "=>");
  if (equation.reversible && !take_prefix(rest, "<=>") && !take_prefix(rest, "=")) {
    throw Fault("expected one of the arrows '=', '<=>' and '=>' after the reactants");
  }
  if (take_side(rest, equation.products) && equation.reversible) {
    draft_.diagnostics().warning(where, "a reaction that emits a photon is taken as irreversible");
    equation.reversible = false;
  }
  if (!rest.empty()) throw Fault(fmt::format("unexpected '{}' after the products", rest));
  return equation;
}

}  // namespace kindling::chemkin
