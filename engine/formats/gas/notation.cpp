#include "formats/gas/notation.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <kindling/error.hpp>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>

#include "formats/gas/rate_units.hpp"
#include "mechanism/duplicates.hpp"
#include "mechanism/periodic_table.hpp"
#include "text/numbers.hpp"
#include "text/strings.hpp"

namespace kindling::gas {
namespace {

// A conversion to SI and back rounds a handful of times.
constexpr double conversion_noise = 16 * std::numeric_limits<double>::epsilon();

// The number with the fewest digits within `noise` of the value.
double simplest_near(double value, double noise) {
  if (std::abs(value) <= noise) return 0;
  for (int decimals = 0; decimals < 13; ++decimals) {
    const double rounded = parse_number(fmt::format("{:.{}e}", value, decimals)).value_or(value);
    if (std::abs(rounded - value) <= noise) return rounded;
  }
  return value;
}

double in_range(double converted) {
  if (std::isfinite(converted)) return converted;
  throw Error("a rate parameter is out of range in cm, mol and cal, so it cannot be written");
}

std::string spell_side(const MechanismData& mechanism, const Reaction& reaction,
                       const std::vector<Term>& terms) {
  std::string text;
  for (const Term& term : terms) {
    if (!text.empty()) text += " + ";
    if (term.value != 1) text += spell_converted(term.value) + ' ';
    text += mechanism.species[term.species].name;
  }
  if (!reaction.collider) return text;
  if (pressure_dependence(reaction.rate) == PressureDependence::none) return text + " + M";
  const auto named = named_collider(reaction);
  return fmt::format("{} (+{})", text, named ? mechanism.species[*named].name : "M");
}

}  // namespace

void require_gas(const MechanismData& mechanism, std::string_view format) {
  if (mechanism.has_thermodynamics) return;
  throw Error(fmt::format("a KPP model has no thermo data, so it cannot be written as {}", format));
}

std::string spell(double value) {
  const double size = std::abs(value);
  if (size == 0) return "0";
  if (size >= 1e-4 && size < 1e6) return fmt::format("{}", value);
  std::array<char, 32> digits{};
  char* const begin = digits.data();
  std::string text(
      begin, std::to_chars(begin, begin + digits.size(), value, std::chars_format::scientific).ptr);
  // YAML 1.1 takes 1e+13 for a string.
  if (std::isfinite(value) && text.find('.') == std::string::npos)
    text.insert(text.find('e'), ".0");
  return text;
}

std::string spell_converted(double value) {
  return spell(simplest_near(value, conversion_noise * std::abs(value)));
}

std::array<std::string, 3> spell(const Arrhenius& rate, double order) {
  const RateUnits units;
  return {spell_converted(in_range(rate.pre_exponential_si / units.coefficient_si(order))),
          spell(rate.temperature_exponent),
          spell_converted(in_range(rate.activation_temperature_K / units.activation_K))};
}

std::vector<std::vector<std::string>> spell(const Chebyshev& rate, double order) {
  std::vector<std::vector<std::string>> rows;
  for (const std::vector<double>& coefficients : rate.coefficients) {
    auto& row = rows.emplace_back();
    for (const double coefficient : coefficients) row.push_back(spell(coefficient));
  }
  // Only the constant term of log10 k depends on the units.
  const double constant = rate.coefficients[0][0];
  const double shift = in_range(std::log10(RateUnits().coefficient_si(order)));
  const double noise = conversion_noise * (std::abs(constant) + std::abs(shift));
  rows[0][0] = spell(simplest_near(constant - shift, noise));
  return rows;
}

std::optional<std::size_t> named_collider(const Reaction& reaction) {
  if (pressure_dependence(reaction.rate) != PressureDependence::third_body) return std::nullopt;
  const auto& [default_efficiency, efficiencies] = *reaction.collider;
  if (default_efficiency != 0 || efficiencies.size() != 1 || efficiencies[0].value != 1) {
    return std::nullopt;
  }
  return efficiencies[0].species;
}

std::string spell_equation(const MechanismData& mechanism, const Reaction& reaction) {
  return fmt::format("{} {} {}", spell_side(mechanism, reaction, reaction.reactants),
                     reaction.reversible ? "<=>" : "=>",
                     spell_side(mechanism, reaction, reaction.products));
}

bool fits_nasa7(const Thermo& thermo) {
  const auto has_seven_terms = [](const ThermoFit& fit) { return fit[0] == 0 && fit[1] == 0; };
  return thermo.fits.size() <= (thermo.upper_fit_owns_seam ? 1U : 2U) &&
         std::all_of(thermo.fits.begin(), thermo.fits.end(), has_seven_terms);
}

bool has_own_weight(const Element& element) {
  return standard_atomic_weight(element.symbol) != element.weight_kg_kmol;
}

// Chemkin asks for the marks whatever the two rate laws are, and Cantera accepts that.
void settle_duplicate_marks(std::vector<Reaction>& reactions) {
  std::vector<Reaction> plain = reactions;
  for (Reaction& reaction : plain) {
    const bool is_falloff = pressure_dependence(reaction.rate) == PressureDependence::third_body;
    reaction.rate = is_falloff ? RateLaw(Falloff()) : Arrhenius();
    reaction.duplicate = false;
  }
  for (bool changed = true; changed;) {
    changed = false;
    for (const auto& [earlier, later, named_collider] : find_unmarked_repeats(plain)) {
      if (named_collider && !(reactions[earlier].duplicate && reactions[later].duplicate)) continue;
      plain[earlier].duplicate = plain[later].duplicate = changed = true;
    }
  }
  for (std::size_t i = 0; i < plain.size(); ++i) reactions[i].duplicate = plain[i].duplicate;
}

std::string prefix_lines(std::string_view text, std::string_view prefix, std::size_t width) {
  std::string lines;
  for (text = trim(text); !text.empty();) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    const std::string shown(trim(printable(line, line.size())));
    std::string_view rest = shown;
    for (const std::size_t room = width - prefix.size(); rest.size() > room;) {
      std::size_t end = std::min(rest.rfind(' ', room), room);
      while (end > 1 && (rest[end] & 0xC0) == 0x80) --end;  // the tail of a UTF-8 character
      lines.append(prefix).append(rest.substr(0, end)) += '\n';
      rest = trim(rest.substr(end));
    }
    lines.append(rest.empty() ? trim(prefix) : prefix).append(rest) += '\n';
  }
  return lines;
}

std::string wrap(std::string_view opening, const std::vector<std::string>& words,
                 std::string_view separator, std::size_t indent, std::size_t width) {
  std::string text(opening);
  std::size_t line_start = 0;
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (i > 0) text += separator;
    if (i > 0 && text.size() - line_start + words[i].size() >= width) {
      text.back() = '\n';
      line_start = text.size();
      text.append(indent, ' ');
    }
    text += words[i];
  }
  return text;
}

std::string fit_line(std::string_view opening, std::vector<std::string> numbers,
                     std::string_view closing) {
  constexpr int fewest_decimals = 9;
  for (int decimals = 15;; --decimals) {
    std::string line = fmt::format("{} {}{}", opening, fmt::join(numbers, " "), closing);
    if (line.size() <= chemkin_width || decimals < fewest_decimals) return line;
    for (std::string& number : numbers)
      number = spell(*parse_number(fmt::format("{:.{}e}", *parse_number(number), decimals)));
  }
}

}  // namespace kindling::gas
