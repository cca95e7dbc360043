#include "mechanism/invariants/modular.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <utility>

namespace kindling {

PrimeField::Residue PrimeField::multiply(Residue a, Residue b) const {
  return static_cast<Residue>(static_cast<__uint128_t>(a) * b % prime_);
}

PrimeField::Residue PrimeField::power(Residue base, std::uint64_t exponent) const {
  Residue result = 1;
  for (; exponent > 0; exponent /= 2, base = multiply(base, base)) {
    if (exponent % 2 == 1) result = multiply(result, base);
  }
  return result;
}

PrimeField::Residue PrimeField::from_decimal(double value) const {
  if (value < 0) return negate(from_decimal(-value));
  if (value == std::floor(value) && value < 0x1p60) return static_cast<Residue>(value);
  // Fifteen digits drop the rounding that a reader's sums, such as 0.1 + 0.2, have left.
  constexpr int decimals = 14;
  std::array<char, 32> text{};
  std::to_chars(&text.front(), &text.back(), value, std::chars_format::scientific, decimals);
  Residue digits = 0;
  const char* at = text.data();
  for (; *at != 'e' && *at != '\0'; ++at) {
    if (*at != '.') digits = 10 * digits + static_cast<Residue>(*at - '0');
  }
  const int exponent = std::atoi(at + 1) - decimals;
  const Residue scale = power(10, std::abs(exponent));
  return multiply(digits, exponent < 0 ? inverse(scale) : scale);
}

std::optional<Fraction> PrimeField::to_fraction(Residue a) const {
  constexpr std::int64_t bound = std::int64_t{1} << 30;
  Fraction previous{static_cast<std::int64_t>(prime_), 0};
  Fraction current{static_cast<std::int64_t>(a), 1};
  while (current.numerator >= bound) {
    const std::int64_t quotient = previous.numerator / current.numerator;
    previous = std::exchange(current, {previous.numerator - quotient * current.numerator,
                                       previous.denominator - quotient * current.denominator});
  }
  if (std::abs(current.denominator) >= bound) return std::nullopt;
  return current.denominator < 0 ? Fraction{-current.numerator, -current.denominator} : current;
}

}  // namespace kindling
