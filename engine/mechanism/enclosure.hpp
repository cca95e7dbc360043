// Bounds on a formula and on its slope over a stretch of time, by interval arithmetic.
#pragma once

#include "mechanism/formulas.hpp"

namespace kindling {

// Rounding is not bounded. Nothing is known of a range whose ends are NaN.
struct Range {
  double low = 0;
  double high = 0;

  static Range of(double a, double b) { return a < b ? Range{a, b} : Range{b, a}; }
  [[nodiscard]] bool is_zero() const { return low == 0 && high == 0; }
  [[nodiscard]] bool keeps_sign() const { return low >= 0 || high <= 0; }
  [[nodiscard]] double magnitude() const { return -low > high ? -low : high; }
};

Range operator-(Range a, Range b);
Range operator*(Range a, Range b);
Range operator/(Range a, Range b);

struct Enclosure {
  double middle = 0;  // the value at the middle of the stretch
  Range value;
  Range slope;

  static Enclosure constant(double x) { return {x, {x, x}, {}}; }
};

// A switch, such as MIN or FLOOR, is taken to keep the branch that it has in the middle.
// `is_square` says that a and b are one and the same.
Enclosure enclose(Operation operation, const Enclosure& a, const Enclosure& b, bool is_square);

}  // namespace kindling
