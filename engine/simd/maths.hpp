// Exponentials and logarithms of lanes, good to a few ulps.
//
// They take about half the time of xsimd's, because they work in base 2 and leave out the special
// cases. The polynomials interpolate at Chebyshev nodes.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <numbers>

#include "simd/lanes.hpp"

namespace kindling::KINDLING_ISA {

inline constexpr int mantissa_bits = 52;
inline constexpr int exponent_bias = 1023;

// Horner's rule for the even and the odd terms, which halves the chain of dependent operations.
template <std::size_t N>
KINDLING_INLINE Real polynomial(Real x, const std::array<double, N>& ascending) {
  static_assert(N % 2 == 1);
  Real even(ascending[N - 1]);
  if constexpr (is_traced) {
    for (std::size_t k = N - 1; k > 0; --k) even = even * x + ascending[k - 1];
    return even;
  }
  const Real x_squared = x * x;
  Real odd(ascending[N - 2]);
  for (std::size_t k = N - 3; k > 0; k -= 2) {
    even = even * x_squared + ascending[k];
    odd = odd * x_squared + ascending[k - 1];
  }
  return (even * x + odd) * x + ascending[0];
}

// 2^x as a whole power of two, and a rest of at most a half. Saturates at 0 and at 2^1023.
struct SplitPower {
  SplitPower() = default;
  KINDLING_INLINE explicit SplitPower(Real x) {
    // Adding this rounds x to a whole number, which then stands biased in the lowest bits.
    constexpr double shifter = 0x1.8p52 + exponent_bias;
    x = clamp(x, -exponent_bias, exponent_bias);
    const Real shifted = x + shifter;
    whole = from_bits(to_bits(shifted) << mantissa_bits);
    rest = x - (shifted - shifter);
  }

  [[nodiscard]] KINDLING_INLINE Real value() const {
    constexpr std::array<double, 11> on_unit_interval{1.0,
                                                      0.6931471805599462,
                                                      0.24022650695910075,
                                                      0.05550410866465167,
                                                      0.009618129107618665,
                                                      0.0013333558200794592,
                                                      0.00015403530424776529,
                                                      1.5252672924850737e-05,
                                                      1.3215451633221434e-06,
                                                      1.0205905413765595e-07,
                                                      7.070977866508139e-09};
    return whole * polynomial(rest, on_unit_interval);
  }

  Real whole;
  Real rest;
};

KINDLING_INLINE Real exp2(Real x) { return SplitPower(x).value(); }

// Calls store(k, exp2(exponent(k))) for each k. Each is split some turns before it is finished,
// since its whole chain of operations is too long for the processor to overlap with the next.
template <class Exponent, class Store>
KINDLING_INLINE void for_each_exp2(std::size_t count, Exponent exponent, Store store) {
  constexpr std::size_t ahead = is_traced ? 1 : 8;
  std::array<SplitPower, ahead> begun;
  std::size_t k = 0;
  for (; k < std::min(ahead, count); ++k) begun[k] = SplitPower(exponent(k));
  for (k = 0; k + ahead < count; ++k) {
    store(k, begun[k % ahead].value());
    begun[k % ahead] = SplitPower(exponent(k + ahead));
  }
  for (; k < count; ++k) store(k, begun[k % ahead].value());
}

// For x >= 0. Saturates at -1023 and 1024, and gives 1024 or more for NaN.
KINDLING_INLINE Real log2(Real x) {
  constexpr std::array<double, 7> in_s_squared{
      2.885390081777927,  0.9617966939243343,  0.5770780172464439, 0.4121984020294519,
      0.3206163895036508, 0.26144420376798555, 0.24291664882901742};
  constexpr auto one = std::bit_cast<std::uint64_t>(1.0);
  constexpr auto lowest_mantissa = std::bit_cast<std::uint64_t>(std::numbers::sqrt2 / 2);
  // x = m 2^e with m between sqrt(1/2) and sqrt(2), and log m = 2 atanh(s).
  const auto bits = to_bits(x);
  const Bits biased = (bits + Bits(one - lowest_mantissa)) >> mantissa_bits;
  const auto m = from_bits(bits - (biased << mantissa_bits) + Bits(one));
  const Real e =
      from_bits(biased + Bits(std::bit_cast<std::uint64_t>(0x1p52))) - (0x1p52 + exponent_bias);
  const Real s = (m - 1.0) / (m + 1.0);
  return e + s * polynomial(s * s, in_s_squared);
}

// Within 0.3% of 1 / x for a positive x, in a fraction of a division's time. Subtracting the bits
// negates the exponent, and one step of Newton's method does the rest.
KINDLING_INLINE Real rough_reciprocal(Real x) {
  const Real guess = from_bits(Bits(std::uint64_t{0x7FDE623822FC16E6}) - to_bits(x));
  return guess * (2.0 - x * guess);
}

// Within 0.01 of log2(x). Read as a whole number, the bits are the exponent and a straight line
// through the mantissa, and a parabola bends that.
KINDLING_INLINE Real rough_log2(Real x) {
  constexpr int dropped = 12;  // of the bits, so that they fit into a mantissa
  constexpr double shifter = 0x1p12;
  const Real line =
      from_bits((to_bits(x) >> dropped) + Bits(std::bit_cast<std::uint64_t>(shifter))) -
      (shifter + exponent_bias);
  const Real fraction = line - floor(line);
  return line + 0.346 * fraction * (1.0 - fraction);
}

// Within 0.4% of exp2(x).
KINDLING_INLINE Real rough_exp2(Real x) {
  const SplitPower power(x);
  return power.whole * (1.0 + power.rest * (0.7029 + 0.2399 * power.rest));
}

inline Real exp(Real x) { return exp2(x * std::numbers::log2e); }
inline Real log(Real x) { return log2(x) * std::numbers::ln2; }
inline Real pow(Real positive, Real exponent) { return exp2(exponent * log2(positive)); }

}  // namespace kindling::KINDLING_ISA
