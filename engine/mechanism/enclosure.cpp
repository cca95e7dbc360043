#include "mechanism/enclosure.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "mechanism/formula_inputs.hpp"

namespace kindling {

namespace {

using std::numbers::pi;

Range operator+(Range a, Range b) { return {a.low + b.low, a.high + b.high}; }
Range operator-(Range a) { return {-a.high, -a.low}; }
Range point(double x) { return {x, x}; }

Range square(Range a) {
  return {a.keeps_sign() ? std::min(a.low * a.low, a.high * a.high) : 0,
          a.magnitude() * a.magnitude()};
}

// It saturates, so that the slope of TANH far from zero is not NaN.
double exponential(double x) { return std::exp(std::min(x, 700.0)); }
Range exponential(Range a) { return {exponential(a.low), exponential(a.high)}; }

// Overestimates may reach below zero where the argument itself does not.
Range of_positive(Operation operation, Range a) {
  return {fold(operation, std::max(a.low, 0.0), 0), fold(operation, a.high, 0)};
}

Range cosine(Range a) {
  Range range = Range::of(std::cos(a.low), std::cos(a.high));
  const auto passes = [&](double angle) {
    return std::floor((a.low - angle) / (2 * pi)) != std::floor((a.high - angle) / (2 * pi));
  };
  if (passes(0)) range.high = 1;
  if (passes(pi)) range.low = -1;
  return range;
}

Range sine(Range a) { return cosine(a - point(pi / 2)); }

Enclosure negated(const Enclosure& a) { return {-a.middle, -a.value, -a.slope}; }

Enclosure power(const Enclosure& base, const Enclosure& exponent, double middle) {
  if (base.value.is_zero()) return Enclosure::constant(middle);
  const Enclosure size = base.middle < 0 ? negated(base) : base;
  const Range logarithm = of_positive(Operation::log, size.value);
  const Range value = exponential(exponent.value * logarithm);
  const Range lower_power = exponential((exponent.value - point(1)) * logarithm);
  const Enclosure result{
      std::abs(middle), value,
      exponent.value * lower_power * size.slope + value * logarithm * exponent.slope};
  return middle < 0 ? negated(result) : result;
}

}  // namespace

Range operator-(Range a, Range b) { return a + -b; }

// An exact zero stays zero, whatever it multiplies.
Range operator*(Range a, Range b) {
  const auto times = [](double x, double y) { return x == 0 || y == 0 ? 0 : x * y; };
  const std::array ends{times(a.low, b.low), times(a.low, b.high), times(a.high, b.low),
                        times(a.high, b.high)};
  if (std::ranges::any_of(ends, [](double x) { return std::isnan(x); })) return point(NAN);
  const auto [low, high] = std::ranges::minmax(ends);
  return {low, high};
}

Range operator/(Range a, Range b) {
  if (!b.keeps_sign()) return a * Range{-HUGE_VAL, HUGE_VAL};
  const double sign = b.high > 0 ? 1 : -1;
  return a * Range::of(sign / std::abs(b.low), sign / std::abs(b.high));
}

Enclosure enclose(Operation operation, const Enclosure& a, const Enclosure& b, bool is_square) {
  using enum Operation;
  const double middle =
      operation == exp ? exponential(a.middle) : fold(operation, a.middle, b.middle);
  if (a.slope.is_zero() && b.slope.is_zero()) return Enclosure::constant(middle);
  const auto chained = [&](Range value, Range derivative) {
    return Enclosure{middle, value, derivative * a.slope};
  };
  switch (operation) {
    case negate: return negated(a);
    case exp: return chained(exponential(a.value), exponential(a.value));
    case log: return {middle, of_positive(log, a.value), a.slope / a.value};
    case log10:
      return {middle, of_positive(log10, a.value), a.slope * point(std::numbers::log10e) / a.value};
    case sqrt: return chained(of_positive(sqrt, a.value), point(0.5) / of_positive(sqrt, a.value));
    case abs: return a.middle < 0 ? negated(a) : a;
    case sin: return chained(sine(a.value), cosine(a.value));
    case cos: return chained(cosine(a.value), -sine(a.value));
    case atan:
      return chained({std::atan(a.value.low), std::atan(a.value.high)},
                     point(1) / (point(1) + square(a.value)));
    case add: return {middle, a.value + b.value, a.slope + b.slope};
    case subtract: return {middle, a.value - b.value, a.slope - b.slope};
    case multiply:
      return {middle, is_square ? square(a.value) : a.value * b.value,
              a.slope * b.value + a.value * b.slope};
    case divide:
      return {middle, a.value / b.value, (a.slope - a.value / b.value * b.slope) / b.value};
    case Operation::power: return kindling::power(a, b, middle);
    case min:
    case max: return middle == a.middle ? a : b;
    case when:
    case unless: return (a.middle != 0) == (operation == when) ? b : Enclosure();
    default: return Enclosure::constant(middle);
  }
}

}  // namespace kindling
