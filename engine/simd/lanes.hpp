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
inline Real ones_where(Mask mask) { return select(mask, 1.0, 0.0); }
inline Mask no_lanes() { return Real(0.0) > Real(0.0); }

// Over as many values as `a` has. Two sums halve the chain of dependent additions.
inline Real dot(ConstSpan a, ConstSpan b) {
  const std::size_t size = a.size();
  Real even = size % 2 == 1 ? a[size - 1] * b[size - 1] : Real(0.0);
  Real odd(0.0);
  for (std::size_t i = 1; i < size; i += 2) {
    even += a[i - 1] * b[i - 1];
    odd += a[i] * b[i];
  }
  return even + odd;
}

inline double get_lane(const Real& x, std::size_t lane) {
  double value = 0;
  std::memcpy(&value, reinterpret_cast<const std::byte*>(&x) + lane * sizeof value, sizeof value);
  return value;
}

inline void set_lane(Real& x, std::size_t lane, double value) {
  std::memcpy(reinterpret_cast<std::byte*>(&x) + lane * sizeof value, &value, sizeof value);
}

// Copy as many values as the plain array has.
inline void get_lane(ConstSpan from, std::size_t lane, std::span<double> to) {
  for (std::size_t i = 0; i < to.size(); ++i) to[i] = get_lane(from[i], lane);
}

inline void set_lane(Span to, std::size_t lane, std::span<const double> from) {
  for (std::size_t i = 0; i < from.size(); ++i) set_lane(to[i], lane, from[i]);
}

inline Mask only_lane(std::size_t lane) {
  Real flags(0.0);
  set_lane(flags, lane, 1);
  return flags > Real(0.0);
}

inline void set_lane(Mask& mask, std::size_t lane, bool value) {
  mask = value ? mask | only_lane(lane) : mask & !only_lane(lane);
}

template <class Function>
Real lane_by_lane(Real x, Function function) {
  for (std::size_t lane = 0; lane < lane_count; ++lane) {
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

}  // namespace kindling::KINDLING_ISA
