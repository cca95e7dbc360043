#include "tables/mixtures.hpp"

#include <fmt/format.h>
#include <kindling/error.hpp>

#include <algorithm>
#include <cmath>

#include "text/numbers.hpp"
#include "text/strings.hpp"

namespace kindling {
namespace {

constexpr std::size_t longest_shown_mixture = 80;
constexpr std::size_t most_commas_in_a_name = 8;

// An exact match, or else the only match in another letter case.
std::optional<std::size_t> find_species(const MechanismData& mechanism, std::string_view name) {
  std::optional<std::size_t> found;
  int matches = 0;
  for (std::size_t i = 0; i < mechanism.species.size(); ++i) {
    if (mechanism.species[i].name == name) return i;
    if (equals_ignoring_case(mechanism.species[i].name, name) && ++matches == 1) found = i;
  }
  return matches == 1 ? found : std::nullopt;
}

// Where the first item of a list could end, last first: at a comma, a blank or the text's end.
std::vector<std::size_t> possible_ends(std::string_view text) {
  std::vector<std::size_t> ends;
  for (std::size_t i = 1; i <= text.size() && ends.size() <= most_commas_in_a_name; ++i) {
    if (i == text.size() || text[i] == ',' || is_space(text[i])) ends.push_back(i);
  }
  std::ranges::reverse(ends);
  return ends;
}

std::optional<Term> parse_item(std::string_view item, const MechanismData& mechanism) {
  if (const auto species = find_species(mechanism, trim(item))) return Term{*species, 1};
  const std::size_t colon = item.find_last_of(":=");
  if (colon == std::string_view::npos) return std::nullopt;
  const auto species = find_species(mechanism, trim(item.substr(0, colon)));
  const auto amount = parse_number(item.substr(colon + 1));
  return species && amount ? std::optional(Term{*species, *amount}) : std::nullopt;
}

// Takes the longest item that makes sense, so that C4H8OOH1,3 wins over C4H8OOH1.
Term take_item(std::string_view& text, const MechanismData& mechanism, OptionText value) {
  const std::vector<std::size_t> ends = possible_ends(text);
  for (const std::size_t end : ends) {
    if (const auto term = parse_item(text.substr(0, end), mechanism)) {
      text.remove_prefix(end);
      return *term;
    }
  }
  const std::string_view item = text.substr(0, ends.back());
  const std::string_view name = item.substr(0, item.find_last_of(":="));
  if (find_species(mechanism, name)) value.refuse(fmt::format("'{}' lacks a number", item));
  NearName near(name);
  for (const Species& species : mechanism.species) near.consider(species.name);
  value.refuse(fmt::format("the mechanism has no species '{}'{}", name, near.suggestion()));
}

}  // namespace

void OptionText::refuse(std::string_view cause) const {
  throw Error(fmt::format("{} '{}': {}", option, printable(text, longest_shown_mixture), cause));
}

std::vector<Term> parse_species_list(OptionText value, const MechanismData& mechanism) {
  std::vector<Term> terms;
  for (std::string_view rest = value.text;;) {
    rest.remove_prefix(std::min(rest.find_first_not_of(", \t"), rest.size()));
    if (rest.empty()) break;
    const Term term = take_item(rest, mechanism, value);
    const auto is_same = [&](const Term& other) { return other.species == term.species; };
    if (std::any_of(terms.begin(), terms.end(), is_same)) {
      value.refuse(fmt::format("'{}' is named twice", mechanism.species[term.species].name));
    }
    terms.push_back(term);
  }
  if (terms.empty()) value.refuse("names no species");
  return terms;
}

std::vector<double> parse_fractions(OptionText value, const MechanismData& mechanism) {
  std::vector<double> fractions(mechanism.species.size());
  double sum = 0;
  for (const Term& term : parse_species_list(value, mechanism)) {
    if (term.value < 0) value.refuse("an amount is negative");
    fractions[term.species] = term.value;
    sum += term.value;
  }
  if (!std::isnormal(sum)) value.refuse("the amounts must have a sum above zero");
  for (double& fraction : fractions) fraction /= sum;
  return fractions;
}

Premixer parse_streams(OptionText fuel, OptionText oxidizer, const MechanismData& mechanism) {
  if (equals_ignoring_case(trim(oxidizer.text), "air")) oxidizer.text = "O2:0.21,N2:0.79";
  const std::vector<double> burnt = parse_fractions(fuel, mechanism);
  const std::vector<double> burning = parse_fractions(oxidizer, mechanism);
  try {
    return {mechanism, burnt, burning};
  } catch (const Error& cause) {
    fuel.refuse(cause.what());
  }
}

}  // namespace kindling
