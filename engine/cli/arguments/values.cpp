#include "cli/arguments/values.hpp"

#include <fmt/ranges.h>
#include <kindling/error.hpp>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "mechanism/constants.hpp"
#include "text/numbers.hpp"
#include "text/strings.hpp"

namespace kindling::cli {
namespace {

// SI = number * times / over + offset. Dividing by 1e6 makes 3us the same double as 3e-6.
struct Unit {
  Dimension dimension;
  std::string_view symbol;
  double times = 1;
  double over = 1;
  double offset = 0;
};

constexpr std::array units{
    Unit{Dimension::time, "s"},
    Unit{Dimension::time, "ms", 1, 1e3},
    Unit{Dimension::time, "us", 1, 1e6},
    Unit{Dimension::time, "µs", 1, 1e6},
    Unit{Dimension::time, "ns", 1, 1e9},
    Unit{Dimension::time, "min", 60},
    Unit{Dimension::time, "h", 3600},
    Unit{Dimension::time, "d", 86400},
    Unit{Dimension::temperature, "K"},
    Unit{Dimension::temperature, "C", 1, 1, 273.15},
    Unit{Dimension::pressure, "Pa"},
    Unit{Dimension::pressure, "hPa", 1e2},
    Unit{Dimension::pressure, "kPa", 1e3},
    Unit{Dimension::pressure, "MPa", 1e6},
    Unit{Dimension::pressure, "mbar", 1e2},
    Unit{Dimension::pressure, "bar", 1e5},
    Unit{Dimension::pressure, "atm", atmosphere_Pa},
    Unit{Dimension::pressure, "Torr", atmosphere_Pa, 760},
    Unit{Dimension::mixing_ratio, "ppm", 1, 1e6},
    Unit{Dimension::mixing_ratio, "ppb", 1, 1e9},
    Unit{Dimension::mixing_ratio, "ppt", 1, 1e12},
};

constexpr std::size_t longest_shown_value = 80;
constexpr std::size_t most_commas_in_a_name = 8;

// Letter case is free, except where it tells milli from mega.
bool is_spelling_of(std::string_view text, std::string_view symbol) {
  return equals_ignoring_case(text, symbol) && (to_lower(text[0]) != 'm' || text[0] == symbol[0]);
}

double in_si_units(double number, std::string_view symbol, Dimension dimension, OptionText value) {
  if (symbol.empty()) return number;
  if (symbol.starts_with(',')) value.refuse("write one number, with a decimal point");
  std::string accepted;
  for (const Unit& unit : units) {
    if (unit.dimension != dimension) continue;
    if (is_spelling_of(symbol, unit.symbol)) return number * unit.times / unit.over + unit.offset;
    accepted += fmt::format("{}{}", accepted.empty() ? "" : ", ", unit.symbol);
  }
  value.refuse(accepted.empty() ? "not a number" : "the unit must be one of " + accepted);
}

std::vector<OptionText> split(OptionText value, char separator) {
  std::vector<OptionText> items;
  for (std::size_t start = 0; start <= value.text.size();) {
    const std::size_t end = std::min(value.text.find(separator, start), value.text.size());
    items.push_back({value.option, value.text.substr(start, end - start)});
    start = end + 1;
  }
  return items;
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

std::optional<Term> parse_item(std::string_view item, const Mechanism& mechanism) {
  if (const auto species = mechanism.species_index(trim(item))) return Term{*species, 1};
  const std::size_t colon = item.find_last_of(":=");
  if (colon == std::string_view::npos) return std::nullopt;
  const auto species = mechanism.species_index(trim(item.substr(0, colon)));
  const auto amount = parse_number(item.substr(colon + 1));
  return species && amount ? std::optional(Term{*species, *amount}) : std::nullopt;
}

// Takes the longest item that makes sense, so that C4H8OOH1,3 wins over C4H8OOH1.
Term take_item(std::string_view& text, const Mechanism& mechanism, OptionText value) {
  const std::vector<std::size_t> ends = possible_ends(text);
  for (const std::size_t end : ends) {
    if (const auto term = parse_item(text.substr(0, end), mechanism)) {
      text.remove_prefix(end);
      return *term;
    }
  }
  const std::string_view item = text.substr(0, ends.back());
  const std::string_view name = item.substr(0, item.find_last_of(":="));
  if (mechanism.species_index(name)) value.refuse(fmt::format("'{}' lacks a number", item));
  NearName near(name);
  for (std::size_t i = 0; i < mechanism.species_count(); ++i) {
    near.consider(mechanism.species_name(i));
  }
  value.refuse(fmt::format("the mechanism has no species '{}'{}", name, near.suggestion()));
}

}  // namespace

void OptionText::refuse(std::string_view cause) const {
  throw Error(fmt::format("{} '{}': {}", option, printable(text, longest_shown_value), cause));
}

double parse_quantity(OptionText value, Dimension dimension, Sign sign) {
  std::string_view rest = trim(value.text);
  const std::optional<double> number = take_number(rest);
  if (!number) value.refuse("not a finite number");
  const double quantity = in_si_units(*number, trim(rest), dimension, value);
  if (!std::isfinite(quantity)) value.refuse("too large");
  if (sign == Sign::positive && quantity <= 0) value.refuse("must be above zero");
  if (sign == Sign::not_negative && quantity < 0) value.refuse("must not be negative");
  return quantity;
}

std::size_t parse_choice(OptionText value, const Choices& words) {
  for (std::size_t k = 0; k < words.size(); ++k) {
    if (equals_ignoring_case(words[k], value.text)) return k;
  }
  value.refuse(fmt::format("must be one of {}", fmt::join(words, "|")));
}

std::uint64_t parse_count(OptionText value, std::uint64_t least, std::uint64_t most) {
  constexpr double exact_integers = 0x1p53;
  const std::string_view text = trim(value.text);
  std::uint64_t count = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), count);
  bool is_whole = error == std::errc() && end == text.data() + text.size();
  if (const double real = parse_number(text).value_or(-1); !is_whole) {
    is_whole = real >= 0 && real <= exact_integers && real == std::floor(real);
    count = is_whole ? static_cast<std::uint64_t>(real) : 0;
  }
  if (!is_whole || count < least || count > most) {
    value.refuse(fmt::format("must be a whole number from {} to {}", least, most));
  }
  return count;
}

std::vector<double> parse_times(OptionText value) {
  std::vector<double> times;
  for (const OptionText item : split(value, ',')) {
    const double time = parse_quantity(item, Dimension::time, Sign::any);
    if (!times.empty() && time <= times.back()) item.refuse("the times must ascend");
    times.push_back(time);
  }
  return times;
}

std::vector<double> parse_grid(OptionText value, Dimension dimension) {
  constexpr std::uint64_t most_points = 100'000;
  std::vector<double> values;
  for (const OptionText item : split(value, ',')) {
    const std::vector<OptionText> parts = split(item, ':');
    if (parts.size() != 1 && parts.size() != 3) item.refuse("write a range as FIRST:LAST:COUNT");
    const double first = values.emplace_back(parse_quantity(parts[0], dimension, Sign::positive));
    if (parts.size() == 1) continue;
    const double last = parse_quantity(parts[1], dimension, Sign::positive);
    const std::uint64_t intervals = parse_count(parts[2], 2, most_points) - 1;
    for (std::uint64_t k = 1; k < intervals; ++k) {
      values.push_back(first +
                       (last - first) * static_cast<double>(k) / static_cast<double>(intervals));
    }
    values.push_back(last);
    if (values.size() > most_points) value.refuse("more than 100000 values");
  }
  return values;
}

Setting parse_setting(OptionText value) {
  const std::size_t equals = value.text.rfind('=');
  if (equals == std::string_view::npos) value.refuse("write NAME=VALUE");
  std::string_view rest = trim(value.text.substr(equals + 1));
  const std::optional<double> number = take_number(rest);
  if (!number) value.refuse("the value must be a finite number");
  return {std::string(trim(value.text.substr(0, equals))),
          in_si_units(*number, trim(rest), Dimension::mixing_ratio, value), !rest.empty()};
}

std::vector<Term> parse_species_list(OptionText value, const Mechanism& mechanism) {
  std::vector<Term> terms;
  for (std::string_view rest = value.text;;) {
    rest.remove_prefix(std::min(rest.find_first_not_of(", \t"), rest.size()));
    if (rest.empty()) break;
    const Term term = take_item(rest, mechanism, value);
    const auto is_same = [&](const Term& other) { return other.species == term.species; };
    if (std::any_of(terms.begin(), terms.end(), is_same)) {
      value.refuse(fmt::format("'{}' is named twice", mechanism.species_name(term.species)));
    }
    terms.push_back(term);
  }
  if (terms.empty()) value.refuse("names no species");
  return terms;
}

std::vector<double> parse_fractions(OptionText value, const Mechanism& mechanism) {
  std::vector<double> fractions(mechanism.species_count());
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

}  // namespace kindling::cli
