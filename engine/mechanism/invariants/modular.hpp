// Exact rational arithmetic without big numbers: residues modulo a large prime.
#pragma once

#include <cstdint>
#include <optional>

namespace kindling {

struct Fraction {
  std::int64_t numerator = 0;
  std::int64_t denominator = 1;
};

class PrimeField {
 public:
  using Residue = std::uint64_t;

  explicit constexpr PrimeField(Residue prime) : prime_(prime) {}

  [[nodiscard]] Residue add(Residue a, Residue b) const {
    return a + b < prime_ ? a + b : a + b - prime_;
  }
  [[nodiscard]] Residue negate(Residue a) const { return a == 0 ? 0 : prime_ - a; }
  [[nodiscard]] Residue multiply(Residue a, Residue b) const;
  [[nodiscard]] Residue inverse(Residue a) const { return power(a, prime_ - 2); }

  // The decimal that a file had for this value: 0.1 is one tenth, not the nearest double.
  [[nodiscard]] Residue from_decimal(double value) const;
  // The only fraction of two numbers below 2^30 with this residue, if there is one (Wang 1981).
  [[nodiscard]] std::optional<Fraction> to_fraction(Residue a) const;

 private:
  [[nodiscard]] Residue power(Residue base, std::uint64_t exponent) const;

  Residue prime_;  // between 2^61 - 1 and 2^62
};

}  // namespace kindling
