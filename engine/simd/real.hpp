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

inline constexpr std::size_t lane_count = xsimd::batch<double>::size;
inline constexpr bool is_traced = false;

struct Mask {
  xsimd::batch_bool<double> lanes;
};

struct Bits {
  xsimd::batch<std::uint64_t> lanes;

  Bits(xsimd::batch<std::uint64_t> values) : lanes(values) {}
  Bits(std::uint64_t value) : lanes(value) {}
};

struct Real {
  // Not xsimd's own type, which GCC copies through the stack and lets alias every pointer.
  using Native [[gnu::vector_size(lane_count * sizeof(double))]] = double;
  using Batch = xsimd::batch<double>;
  Native lanes;

  Real() = default;
  Real(Native values) : lanes(values) {}
  Real(Batch values) : lanes(Batch::register_type(values)) {}
  Real(double value) : Real(Batch(value)) {}

  [[nodiscard]] Batch batch() const { return Batch::register_type(lanes); }
};

// The same lanes in single precision. Only generated code computes with them.
struct Floats {
  using Native [[gnu::vector_size(lane_count * sizeof(float))]] = float;
  Native lanes;
};

// The kernels are built from many tiny functions, and compilers stop inlining in a large unit.
#define KINDLING_INLINE [[gnu::always_inline]] inline

KINDLING_INLINE Real operator-(Real a) { return -a.lanes; }
KINDLING_INLINE Real operator+(Real a, Real b) { return a.lanes + b.lanes; }
KINDLING_INLINE Real operator-(Real a, Real b) { return a.lanes - b.lanes; }
KINDLING_INLINE Real operator*(Real a, Real b) { return a.lanes * b.lanes; }
KINDLING_INLINE Real operator/(Real a, Real b) { return a.lanes / b.lanes; }
KINDLING_INLINE Real& operator+=(Real& a, Real b) { return a = a + b; }
KINDLING_INLINE Real& operator-=(Real& a, Real b) { return a = a - b; }
KINDLING_INLINE Real& operator*=(Real& a, Real b) { return a = a * b; }

KINDLING_INLINE Real abs(Real a) { return xsimd::abs(a.batch()); }
KINDLING_INLINE Real sqrt(Real a) { return xsimd::sqrt(a.batch()); }
KINDLING_INLINE Real floor(Real a) { return xsimd::floor(a.batch()); }
KINDLING_INLINE Real ceil(Real a) { return xsimd::ceil(a.batch()); }
KINDLING_INLINE Real min(Real a, Real b) { return xsimd::min(a.batch(), b.batch()); }
KINDLING_INLINE Real max(Real a, Real b) { return xsimd::max(a.batch(), b.batch()); }

KINDLING_INLINE Mask isnan(Real a) { return {xsimd::isnan(a.batch())}; }
KINDLING_INLINE Mask operator<(Real a, Real b) { return {a.batch() < b.batch()}; }
KINDLING_INLINE Mask operator<=(Real a, Real b) { return {a.batch() <= b.batch()}; }
KINDLING_INLINE Mask operator>(Real a, Real b) { return b < a; }
KINDLING_INLINE Mask operator>=(Real a, Real b) { return b <= a; }
KINDLING_INLINE Mask operator==(Real a, Real b) { return {a.batch() == b.batch()}; }
KINDLING_INLINE Mask operator!=(Real a, Real b) { return {~(a.batch() == b.batch())}; }

KINDLING_INLINE Mask operator!(Mask a) { return {~a.lanes}; }
KINDLING_INLINE Mask operator&(Mask a, Mask b) { return {a.lanes & b.lanes}; }
KINDLING_INLINE Mask operator|(Mask a, Mask b) { return {a.lanes | b.lanes}; }
// Not xsimd's own, which in version 8 is an "or" on AVX-512.
KINDLING_INLINE Mask operator^(Mask a, Mask b) { return (a | b) & !(a & b); }
KINDLING_INLINE bool any(Mask a) { return xsimd::any(a.lanes); }
KINDLING_INLINE Real select(Mask mask, Real yes, Real no) {
  return xsimd::select(mask.lanes, yes.batch(), no.batch());
}

KINDLING_INLINE Floats narrow(Real a) { return {__builtin_convertvector(a.lanes, Floats::Native)}; }
KINDLING_INLINE Real widen(Floats a) {
#if defined(__AVX512F__)  // GCC 12 converts the two halves one by one
  return Real::Native(_mm512_cvtps_pd(a.lanes));
#elif defined(__AVX__)
  return Real::Native(_mm256_cvtps_pd(a.lanes));
#else
  return __builtin_convertvector(a.lanes, Real::Native);
#endif
}

KINDLING_INLINE Bits to_bits(Real a) { return std::bit_cast<xsimd::batch<std::uint64_t>>(a.lanes); }
KINDLING_INLINE Real from_bits(Bits a) { return std::bit_cast<Real::Native>(a.lanes); }
KINDLING_INLINE Bits operator+(Bits a, Bits b) { return a.lanes + b.lanes; }
KINDLING_INLINE Bits operator-(Bits a, Bits b) { return a.lanes - b.lanes; }
KINDLING_INLINE Bits operator<<(Bits a, int count) { return a.lanes << count; }
KINDLING_INLINE Bits operator>>(Bits a, int count) { return a.lanes >> count; }

}  // namespace kindling::KINDLING_ISA
