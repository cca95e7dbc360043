#include "cli/arguments/values.hpp"

#include <fmt/ranges.h>
#include <kindling/error.hpp>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "mechanism/constants.hpp"
#include "tables/table_number.hpp"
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

}  // namespace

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
  if (const std::optional<double> date = parse_date(rest);
      date && trim(value.text.substr(0, equals)) == "date")
    return {"date", *date};
  const std::optional<double> number = take_number(rest);
  if (!number) value.refuse("the value must be a finite number");
  return {std::string(trim(value.text.substr(0, equals))),
          in_si_units(*number, trim(rest), Dimension::mixing_ratio, value), !rest.empty()};
}

}  // namespace kindling::cli
