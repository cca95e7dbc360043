// Exponentials and logarithms of lanes, good to a few ulps.
//
// They take about half the time of xsimd's, because they work in base 2 and leave out the special
// cases. The polynomials interpolate at Chebyshev nodes.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <limits>
#include <numbers>

#include "simd/lanes.hpp"

namespace kindling::KINDLING_ISA {

// Real or Double
template <class Number>
concept LaneNumber = requires {
  typename Number::Element;
};

template <class S>
struct Encoding {
  static constexpr int mantissa_bits = std::numeric_limits<S>::digits - 1;
  static constexpr int bias = std::numeric_limits<S>::max_exponent - 1;
  // From here on, the last bit of the mantissa counts one.
  static constexpr double whole_from = Word<S>{1} << mantissa_bits;

  static constexpr Word<S> bits(double value) {
    return std::bit_cast<Word<S>>(static_cast<S>(value));
  }
};

// Horner's rule for the even and the odd terms, which halves the chain of dependent operations.
template <class Number, std::size_t N>
KINDLING_INLINE Number polynomial(Number x, const std::array<double, N>& ascending) {
  static_assert(N % 2 == 1);
  Number even(ascending[N - 1]);
  if constexpr (is_traced) {
    for (std::size_t k = N - 1; k > 0; --k) even = even * x + ascending[k - 1];
    return even;
  }
  const Number x_squared = x * x;
  Number odd(ascending[N - 2]);
  for (std::size_t k = N - 3; k > 0; k -= 2) {
    even = multiply_add(even, x_squared, ascending[k]);
    odd = multiply_add(odd, x_squared, ascending[k - 1]);
  }
  return multiply_add(multiply_add(even, x, odd), x, ascending[0]);
}

// 2^x as a whole power of two, and a rest of at most a half. Saturates at 0 and at the largest
// power.
template <class Number>
struct SplitPower {
  using Form = Encoding<typename Number::Element>;

  [[nodiscard]] KINDLING_INLINE Number value() const {
    if constexpr (Form::mantissa_bits < 32) {
      return whole *
             polynomial(rest, std::array{1.0, 0.693147188026, 0.240226507606, 0.0555035711422,
                                         0.00961808255728, 0.00133908633648, 0.000154531629437});
    }
    return whole * polynomial(rest, std::array{1.0, 0.6931471805599462, 0.24022650695910075,
                                               0.05550410866465167, 0.009618129107618665,
                                               0.0013333558200794592, 0.00015403530424776529,
                                               1.5252672924850737e-05, 1.3215451633221434e-06,
                                               1.0205905413765595e-07, 7.070977866508139e-09});
  }

  Number whole;
  Number rest;
};

template <LaneNumber Number>
KINDLING_INLINE SplitPower<Number> split_power(Number x) {
  using Form = Encoding<typename Number::Element>;
  // Adding this rounds x to a whole number, which then stands biased in the lowest bits.
  constexpr double shifter = 1.5 * Form::whole_from + Form::bias;
  x = min(max(x, -Form::bias), Form::bias);
  const Number shifted = x + shifter;
  return {from_bits(to_bits(shifted) << Form::mantissa_bits), x - (shifted - shifter)};
}

// An exponent of 100 would have only five digits after the point in float.
KINDLING_INLINE SplitPower<Real> split_power(const Wide& x) {
#if defined(KINDLING_FLOAT) && !defined(KINDLING_TRACED)
  using Form = Encoding<float>;
  // The lower half of this sum's bits is laid out as a float: the whole part, then the fraction.
  constexpr double shifter =
      1.5 * Encoding<double>::whole_from / Form::whole_from + Form::bias + 0.5;
  const Real::Bits bits = low_bits(by_parts(
      [&](std::size_t part) { return min(max(x[part], -Form::bias), Form::bias) + shifter; }));
  constexpr Word<float> fraction = (1U << Form::mantissa_bits) - 1;
  return {from_bits(bits & ~fraction), from_bits((bits & fraction) | Form::bits(1)) - 1.5};
#else
  return split_power(x[0]);
#endif
}

template <LaneNumber Number>
KINDLING_INLINE Number exp2(Number x) {
  return split_power(x).value();
}

// x 2^n for a whole n. Beyond the range it is zero, or else infinite or too small.
KINDLING_INLINE Real times_two_to(Real x, Real n) {
#ifdef KINDLING_TRACED
  if (has_scale(n)) return scale(x, n);
#endif
  return x * split_power(n).whole;
}

// Calls store(k, exp2(exponent(k))) for each k, where the exponent is Wide. Each is split some
// turns before it is finished, since its whole chain of operations is too long for the processor to
// overlap with the next.
template <class Exponent, class Store>
KINDLING_INLINE void for_each_exp2(std::size_t count, Exponent exponent, Store store) {
  constexpr std::size_t ahead = is_traced ? 1 : 8;
  std::array<SplitPower<Real>, ahead> begun;
  std::size_t k = 0;
  for (; k < std::min(ahead, count); ++k) begun[k] = split_power(exponent(k));
  for (k = 0; k + ahead < count; ++k) {
    store(k, begun[k % ahead].value());
    begun[k % ahead] = split_power(exponent(k + ahead));
  }
  for (; k < count; ++k) store(k, begun[k % ahead].value());
}

// For x >= 0. Saturates at the ends of the exponent's range, and gives the upper one or more for
// NaN.
template <LaneNumber Number>
KINDLING_INLINE Number log2(Number x) {
  using Form = Encoding<typename Number::Element>;
  constexpr auto one = Form::bits(1);
  constexpr auto lowest_mantissa = Form::bits(std::numbers::sqrt2 / 2);
  // x = m 2^e with m between sqrt(1/2) and sqrt(2), and log m = 2 atanh(s).
  const auto bits = to_bits(x);
  const auto biased = (bits + (one - lowest_mantissa)) >> Form::mantissa_bits;
  const Number m = from_bits(bits - (biased << Form::mantissa_bits) + one);
  const Number e =
      from_bits(biased + Form::bits(Form::whole_from)) - (Form::whole_from + Form::bias);
  const Number s = (m - 1.0) / (m + 1.0);
  if constexpr (Form::mantissa_bits < 32)
    return e + s * polynomial(s * s, std::array{2.88539042229, 0.961588813069, 0.595765670127});
  return e +
         s * polynomial(s * s, std::array{2.885390081777927, 0.9617966939243343, 0.5770780172464439,
                                          0.4121984020294519, 0.3206163895036508,
                                          0.26144420376798555, 0.24291664882901742});
}

// Within 0.3% of 1 / x for a positive x, in a fraction of a division's time. Subtracting the bits
// negates the exponent, and one step of Newton's method does the rest.
KINDLING_INLINE Real rough_reciprocal(Real x) {
  constexpr auto magic = static_cast<Word<Scalar>>(is_float ? 0x7EF311C7 : 0x7FDE623822FC16E6);
  const Real guess = from_bits(Real::Bits(magic) - to_bits(x));
  return guess * multiply_add(-x, guess, 2.0);
}

// Within 0.01 of log2(x). Read as a whole number, the bits are the exponent and a straight line
// through the mantissa, and a parabola bends that.
KINDLING_INLINE Real rough_log2(Real x) {
  using Form = Encoding<Scalar>;
  constexpr int dropped =
      8 * sizeof(Scalar) - Form::mantissa_bits;  // so that they fit into a mantissa
  constexpr double shifter = 1 << dropped;
  const Real line =
      from_bits((to_bits(x) >> dropped) + Form::bits(shifter)) - (shifter + Form::bias);
  const Real fraction = line - floor(line);
  return line + 0.346 * fraction * (1.0 - fraction);
}

// Within 0.4% of exp2(x).
KINDLING_INLINE Real rough_exp2(Real x) {
  const auto [whole, rest] = split_power(x);
  return whole * (1.0 + rest * (0.7029 + 0.2399 * rest));
}

template <LaneNumber Number>
Number exp(Number x) {
  return exp2(x * std::numbers::log2e);
}
template <LaneNumber Number>
Number log(Number x) {
  return log2(x) * std::numbers::ln2;
}
inline Real pow(Real positive, Real exponent) { return exp2(exponent * log2(positive)); }

}  // namespace kindling::KINDLING_ISA
