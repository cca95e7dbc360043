// The lane type: one double for each of the cells that a thread advances together.
//
// Whatever includes this header is compiled once per instruction set, with KINDLING_ISA naming its
// namespace. This is the only file that uses xsimd, whose versions differ in their conversions.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <xsimd/xsimd.hpp>

namespace kindling::KINDLING_ISA {

#ifndef KINDLING_WIDTH
#define KINDLING_WIDTH 1
#endif
inline constexpr std::size_t registers_per_real = KINDLING_WIDTH;
inline constexpr std::size_t lane_count = registers_per_real * xsimd::batch<double>::size;

template <class Register>
struct Registers {
  Register part[registers_per_real];
};

template <class Result, class Operation, class... Operands>
[[gnu::always_inline]] inline Result each_register(Operation operation,
                                                   const Operands&... operands) {
  Result result;
#pragma GCC unroll 4
  for (std::size_t k = 0; k < registers_per_real; ++k)
    result.part[k] = operation(operands.part[k]...);
  return result;
}

struct Mask : Registers<xsimd::batch_bool<double>> {};
struct Bits : Registers<xsimd::batch<std::uint64_t>> {
  Bits() = default;
  Bits(std::uint64_t value) {
    for (auto& r : part) r = xsimd::batch<std::uint64_t>(value);
  }
};
struct Real : Registers<xsimd::batch<double>> {
  Real() = default;
  Real(double value) {
    for (auto& r : part) r = xsimd::batch<double>(value);
  }
};

#define KINDLING_UNARY(Result, name, Type, expression)                         \
  [[gnu::always_inline]] inline Result name(const Type& x) {                   \
    return each_register<Result>([](const auto& a) { return expression; }, x); \
  }
#define KINDLING_BINARY(Result, name, Type, expression)                                          \
  [[gnu::always_inline]] inline Result name(const Type& x, const Type& y) {                      \
    return each_register<Result>([](const auto& a, const auto& b) { return expression; }, x, y); \
  }

KINDLING_UNARY(Real, operator-, Real, -a)
KINDLING_UNARY(Real, abs, Real, xsimd::abs(a))
KINDLING_UNARY(Real, sqrt, Real, xsimd::sqrt(a))
KINDLING_UNARY(Real, floor, Real, xsimd::floor(a))
KINDLING_UNARY(Real, ceil, Real, xsimd::ceil(a))
KINDLING_UNARY(Mask, isnan, Real, xsimd::isnan(a))
KINDLING_UNARY(Mask, operator!, Mask, ~a)
KINDLING_BINARY(Real, operator+, Real, a + b)
KINDLING_BINARY(Real, operator-, Real, a - b)
KINDLING_BINARY(Real, operator*, Real, a* b)
KINDLING_BINARY(Real, operator/, Real, a / b)
KINDLING_BINARY(Real, min, Real, xsimd::min(a, b))
KINDLING_BINARY(Real, max, Real, xsimd::max(a, b))
KINDLING_BINARY(Mask, operator<, Real, a < b)
KINDLING_BINARY(Mask, operator<=, Real, a <= b)
KINDLING_BINARY(Mask, operator>, Real, b < a)
KINDLING_BINARY(Mask, operator>=, Real, b <= a)
KINDLING_BINARY(Mask, operator==, Real, a == b)
KINDLING_BINARY(Mask, operator!=, Real, ~(a == b))
KINDLING_BINARY(Mask, operator&, Mask, a& b)
KINDLING_BINARY(Mask, operator|, Mask, a | b)
KINDLING_BINARY(Bits, operator+, Bits, a + b)
KINDLING_BINARY(Bits, operator-, Bits, a - b)

#undef KINDLING_UNARY
#undef KINDLING_BINARY

inline Real& operator+=(Real& x, const Real& y) { return x = x + y; }
inline Real& operator-=(Real& x, const Real& y) { return x = x - y; }
inline Real& operator*=(Real& x, const Real& y) { return x = x * y; }

[[gnu::always_inline]] inline Real select(const Mask& mask, const Real& yes, const Real& no) {
  return each_register<Real>([](const auto&... a) { return xsimd::select(a...); }, mask, yes, no);
}

inline bool any(const Mask& mask) {
  auto joined = mask.part[0];
  for (std::size_t k = 1; k < registers_per_real; ++k) joined = joined | mask.part[k];
  return xsimd::any(joined);
}

inline Bits to_bits(const Real& x) {
  return each_register<Bits>([](auto a) { return std::bit_cast<xsimd::batch<std::uint64_t>>(a); },
                             x);
}

inline Real from_bits(const Bits& x) {
  return each_register<Real>([](auto a) { return std::bit_cast<xsimd::batch<double>>(a); }, x);
}

inline Bits operator<<(const Bits& x, int count) {
  return each_register<Bits>([count](auto a) { return a << count; }, x);
}

inline Bits operator>>(const Bits& x, int count) {
  return each_register<Bits>([count](auto a) { return a >> count; }, x);
}

}  // namespace kindling::KINDLING_ISA
