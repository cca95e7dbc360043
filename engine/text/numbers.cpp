#include "text/numbers.hpp"

#include <fast_float/fast_float.h>

#include <cmath>
#include <string>

#include "text/strings.hpp"

namespace kindling {
namespace {

// The length of a Fortran exponent, such as D-3, at the front. Zero if there is none.
std::size_t fortran_exponent_length(std::string_view text) {
  if (text.size() < 2 || to_upper(text[0]) != 'D') return 0;
  const std::size_t first_digit = text[1] == '+' || text[1] == '-' ? 2 : 1;
  std::size_t end = first_digit;
  while (end < text.size() && is_digit(text[end])) ++end;
  return end > first_digit ? end : 0;
}

// Returns the length read. A value out of range comes back as zero or infinity.
std::size_t convert(std::string_view text, double& value) {
  const auto result = fast_float::from_chars(text.data(), text.data() + text.size(), value);
  if (result.ec == std::errc::invalid_argument) return 0;
  return static_cast<std::size_t>(result.ptr - text.data());
}

}  // namespace

std::optional<double> take_number(std::string_view& text) {
  std::string_view rest = text;
  if (rest.starts_with('+') && !rest.starts_with("+-")) rest.remove_prefix(1);
  double value = 0;
  std::size_t length = convert(rest, value);
  if (length == 0) return std::nullopt;
  if (const std::size_t exponent = fortran_exponent_length(rest.substr(length))) {
    std::string respelt(rest.substr(0, length + exponent));
    respelt[length] = 'e';
    length = convert(respelt, value);
  }
  if (!std::isfinite(value)) return std::nullopt;
  text = rest.substr(length);
  return value;
}

[[gnu::flatten]] std::optional<double> parse_number(std::string_view text) {
  text = trim(text);
  const std::optional<double> value = take_number(text);
  return text.empty() ? value : std::nullopt;
}

}  // namespace kindling
