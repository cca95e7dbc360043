// Vectors of lanes, and access to single lanes.
//
// No lane may affect another: a mask may skip work, but never change a lane's arithmetic.
#pragma once

#include <array>
#include <cstddef>
#include <cstring>
#include <span>
#include <type_traits>
#include <vector>

#include "simd/offset.hpp"
#ifdef KINDLING_TRACED
#include "simd/traced_real.hpp"
#else
#include "simd/real.hpp"
#endif

namespace kindling::KINDLING_ISA {

using Vector = std::vector<Real>;
using Span = std::span<Real>;
using ConstSpan = std::span<const Real>;

inline Vector zeros(std::size_t size) { return {size, Real(0.0), Vector::allocator_type()}; }

template <class Number>
KINDLING_INLINE Number& at(Number* values, Offset offset) {
  using Byte = std::conditional_t<std::is_const_v<Number>, const std::byte, std::byte>;
  constexpr std::size_t doubles = sizeof(Number) / sizeof(double);
  return *reinterpret_cast<Number*>(reinterpret_cast<Byte*>(values) +
                                    offset.bytes_per_lane() * doubles);
}

inline Real clamp(Real x, Real low, Real high) { return min(max(x, low), high); }

inline Real square(Real x) { return x * x; }
inline Real add_square(Real sum, Real x) { return multiply_add(x, x, sum); }
inline Real subtract_product(Real from, Real a, Real b) { return multiply_add(-a, b, from); }
inline Real ones_where(Mask mask) { return select(mask, 1.0, 0.0); }
inline Mask no_lanes() { return Real(0.0) > Real(0.0); }

// Adds to high + low, where low keeps what high's rounding loses (Kahan, 1965).
KINDLING_INLINE void add_compensated(Mask lanes, Real term, Real& high, Real& low) {
  const Real whole = term + low;
  const Real next = high + whole;
  low = select(lanes, whole - (next - high), low);
  high = select(lanes, next, high);
}

// Of term(i) for each i below the count. Four sums shorten the chain of dependent additions.
template <class Term>
KINDLING_INLINE Real sum_of(std::size_t count, Term term) {
  std::array<Real, 4> sums{0.0, 0.0, 0.0, 0.0};
  std::size_t i = 0;
  for (; i + sums.size() <= count; i += sums.size()) {
    for (std::size_t k = 0; k < sums.size(); ++k) sums[k] += term(i + k);
  }
  for (; i < count; ++i) sums[0] += term(i);
  return (sums[1] + sums[2]) + (sums[3] + sums[0]);
}

inline Real sum(ConstSpan a) {
  return sum_of(a.size(), [&](std::size_t i) { return a[i]; });
}

// Over as many values as `a` has.
inline Real dot(ConstSpan a, ConstSpan b) {
  return sum_of(a.size(), [&](std::size_t i) { return a[i] * b[i]; });
}

// Of value_of(part) for each part.
template <class ValueOf>
KINDLING_INLINE Wide by_parts(ValueOf value_of) {
  if constexpr (part_count == 1)
    return {value_of(0)};
  else
    return {value_of(0), value_of(part_count - 1)};
}

template <class Number, class Element = typename Number::Element>
double get_lane(const Number& x, std::size_t lane) {
  Element value = 0;
  std::memcpy(&value, reinterpret_cast<const std::byte*>(&x) + lane * sizeof value, sizeof value);
  return value;
}

template <class Number, class Element = typename Number::Element>
void set_lane(Number& x, std::size_t lane, double given) {
  const auto value = static_cast<Element>(given);
  std::memcpy(reinterpret_cast<std::byte*>(&x) + lane * sizeof value, &value, sizeof value);
}

// What a lane loses of a double.
inline double rounding_of(double value) { return value - static_cast<Scalar>(value); }

// Copy as many values as the plain array has.
inline void get_lane(ConstSpan from, std::size_t lane, std::span<double> to) {
  for (std::size_t i = 0; i < to.size(); ++i) to[i] = get_lane(from[i], lane);
}

inline void set_lane(Span to, std::size_t lane, std::span<const double> from) {
  for (std::size_t i = 0; i < from.size(); ++i) set_lane(to[i], lane, from[i]);
}

inline Mask only_lane(std::size_t lane) {
  alignas(Real) static constexpr std::array<Scalar, 16> numbers{0, 1, 2,  3,  4,  5,  6,  7,
                                                                8, 9, 10, 11, 12, 13, 14, 15};
  Real places;
  std::memcpy(static_cast<void*>(&places), numbers.data(), sizeof places);
  return places == numbers[lane];
}

inline void set_lane(Mask& mask, std::size_t lane, bool value) {
  mask = value ? mask | only_lane(lane) : mask & !only_lane(lane);
}

template <class Number, class Function>
Number lane_by_lane(Number x, Function function) {
  for (std::size_t lane = 0; lane < sizeof x / sizeof(typename Number::Element); ++lane) {
    set_lane(x, lane, function(get_lane(x, lane)));
  }
  return x;
}

template <class Action>
void for_each_lane(Mask mask, Action action) {
  if (!any(mask)) return;
  const Real flags = ones_where(mask);
  for (std::size_t lane = 0; lane < lane_count; ++lane) {
    if (get_lane(flags, lane) != 0) action(lane);
  }
}

// Bit k stands for lane k.
inline unsigned to_set(Mask mask) {
  unsigned lanes = 0;
  for_each_lane(mask, [&](std::size_t lane) { lanes |= 1U << lane; });
  return lanes;
}

}  // namespace kindling::KINDLING_ISA
