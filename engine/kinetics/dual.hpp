// A value with its derivatives, so that each rate law is written once and differentiated exactly.
#pragma once

#include "simd/maths.hpp"

namespace kindling::KINDLING_ISA {

struct Dual {
  Real value{0.0};
  Real by_temperature{0.0};
  Real by_sum{0.0};  // by one sum of concentrations, such as [M]

  Dual() = default;
  Dual(double constant) : value(constant) {}
  Dual(Real x, Real dT, Real dS) : value(x), by_temperature(dT), by_sum(dS) {}

  // f(*this), given f and its slope there.
  [[nodiscard]] Dual chain(Real f, Real slope) const {
    return {f, slope * by_temperature, slope * by_sum};
  }

  friend Dual select(Mask mask, const Dual& yes, const Dual& no) {
    return {select(mask, yes.value, no.value), select(mask, yes.by_temperature, no.by_temperature),
            select(mask, yes.by_sum, no.by_sum)};
  }
};

inline Dual operator+(const Dual& a, const Dual& b) {
  return {a.value + b.value, a.by_temperature + b.by_temperature, a.by_sum + b.by_sum};
}

inline Dual operator-(const Dual& a, const Dual& b) {
  return {a.value - b.value, a.by_temperature - b.by_temperature, a.by_sum - b.by_sum};
}

inline Dual operator+(double a, const Dual& b) { return {a + b.value, b.by_temperature, b.by_sum}; }
inline Dual operator-(const Dual& a, double b) { return -b + a; }
inline Dual operator*(double a, const Dual& b) { return b.chain(a * b.value, a); }
inline Dual multiply_add(double a, const Dual& b, const Dual& c) { return a * b + c; }

inline Dual operator*(const Dual& a, const Dual& b) {
  return {a.value * b.value, a.by_temperature * b.value + a.value * b.by_temperature,
          a.by_sum * b.value + a.value * b.by_sum};
}

inline Dual operator/(const Dual& a, const Dual& b) {
  const Real inverse = 1.0 / b.value;
  const Real ratio = a.value * inverse;
  return {ratio, (a.by_temperature - ratio * b.by_temperature) * inverse,
          (a.by_sum - ratio * b.by_sum) * inverse};
}

inline Dual exp2(const Dual& x) {
  const Real power = exp2(x.value);
  return x.chain(power, std::numbers::ln2 * power);
}

inline Dual log2(const Dual& x) { return x.chain(log2(x.value), std::numbers::log2e / x.value); }

inline Dual max(const Dual& x, double low) { return select(x.value > low, x, Dual(low)); }
inline Dual min(const Dual& x, double high) { return select(x.value < high, x, Dual(high)); }

inline Real if_above(Real x, double limit, Real yes, Real no) { return select(x > limit, yes, no); }
inline Dual if_above(const Dual& x, double limit, const Dual& yes, const Dual& no) {
  return select(x.value > limit, yes, no);
}

}  // namespace kindling::KINDLING_ISA
