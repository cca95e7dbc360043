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

// Bit k stands for lane k.
inline unsigned to_set(Mask mask) {
  unsigned lanes = 0;
  for_each_lane(mask, [&](std::size_t lane) { lanes |= 1U << lane; });
  return lanes;
}

}  // namespace kindling::KINDLING_ISA
