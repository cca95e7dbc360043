// The lane type: one number for each of the cells that a thread advances together.
//
// Whatever includes this header is compiled once per instruction set and precision, with
// KINDLING_ISA naming its namespace. This is the only file that uses xsimd, whose versions differ
// in their conversions.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <xsimd/xsimd.hpp>

#include "simd/precision.hpp"

// The kernels are built from many tiny functions, and compilers stop inlining in a large unit.
#define KINDLING_INLINE [[gnu::always_inline]] inline
#define KINDLING_FLATTEN [[gnu::flatten]]

namespace kindling::KINDLING_ISA {

#ifdef KINDLING_NARROW
using Architecture = xsimd::sse4_2;
#else
using Architecture = xsimd::default_arch;
#endif
inline constexpr std::size_t register_bytes = sizeof(xsimd::batch<double, Architecture>);
inline constexpr std::size_t lane_count = register_bytes / sizeof(Scalar);
inline constexpr bool is_traced = false;

// Not xsimd's own type, which GCC copies through the stack and lets alias every pointer.
template <class S, std::size_t Bytes>
struct NativeOf {
  using Type [[gnu::vector_size(Bytes)]] = S;
};

// a b + c. On x86, xsimd 8 has the instruction at only one width.
template <class Native>
KINDLING_INLINE Native fused(Native a, Native b, Native c) {
#ifdef __FMA__
  constexpr bool of_floats = sizeof(a[0]) == sizeof(float);
  if constexpr (sizeof a == 16 && of_floats) return _mm_fmadd_ps(a, b, c);
  if constexpr (sizeof a == 16 && !of_floats) return _mm_fmadd_pd(a, b, c);
  if constexpr (sizeof a == 32 && of_floats) return _mm256_fmadd_ps(a, b, c);
  if constexpr (sizeof a == 32 && !of_floats) return _mm256_fmadd_pd(a, b, c);
  if constexpr (sizeof a == 64 && of_floats) return _mm512_fmadd_ps(a, b, c);
  if constexpr (sizeof a == 64 && !of_floats) return _mm512_fmadd_pd(a, b, c);
#else
  using Batch = xsimd::batch<std::decay_t<decltype(a[0])>, Architecture>;
  return typename Batch::register_type(xsimd::fma(Batch(a), Batch(b), Batch(c)));
#endif
}

template <class S, class Native>
KINDLING_INLINE S add_halves(Native a) {
  if constexpr (sizeof a == 2 * sizeof(S)) {
    return a[0] + a[1];
  } else {
    struct Halves {
      typename NativeOf<S, sizeof a / 2>::Type low, high;
    };
    const auto [low, high] = std::bit_cast<Halves>(a);
    return add_halves<S>(low + high);
  }
}

template <class S, class Arch = Architecture>
struct Lanes {
  using Element = S;
  using Batch = xsimd::batch<S, Arch>;
  using Native = typename NativeOf<S, sizeof(Batch)>::Type;

  struct Mask {
    xsimd::batch_bool<S, Arch> lanes;

    KINDLING_INLINE friend Mask operator!(Mask a) { return {~a.lanes}; }
    KINDLING_INLINE friend Mask operator&(Mask a, Mask b) { return {a.lanes & b.lanes}; }
    KINDLING_INLINE friend Mask operator|(Mask a, Mask b) { return {a.lanes | b.lanes}; }
    // Not xsimd's own, which in version 8 is an "or" on AVX-512.
    KINDLING_INLINE friend Mask operator^(Mask a, Mask b) { return (a | b) & !(a & b); }
    KINDLING_INLINE friend bool any(Mask a) { return xsimd::any(a.lanes); }
    KINDLING_INLINE friend Lanes select(Mask mask, Lanes yes, Lanes no) {
      return xsimd::select(mask.lanes, yes.batch(), no.batch());
    }
  };

  struct Bits {
    using Words = typename NativeOf<Word<S>, sizeof(Batch)>::Type;
    Words lanes;

    Bits(Words values) : lanes(values) {}
    Bits(Word<S> value) : lanes(Words{} + value) {}

    KINDLING_INLINE friend Lanes from_bits(Bits a) { return std::bit_cast<Native>(a.lanes); }
    KINDLING_INLINE friend Bits operator+(Bits a, Bits b) { return a.lanes + b.lanes; }
    KINDLING_INLINE friend Bits operator-(Bits a, Bits b) { return a.lanes - b.lanes; }
    KINDLING_INLINE friend Bits operator&(Bits a, Bits b) { return a.lanes & b.lanes; }
    KINDLING_INLINE friend Bits operator|(Bits a, Bits b) { return a.lanes | b.lanes; }
    KINDLING_INLINE friend Bits operator<<(Bits a, int count) { return a.lanes << count; }
    KINDLING_INLINE friend Bits operator>>(Bits a, int count) { return a.lanes >> count; }
  };

  Native lanes;

  Lanes() = default;
  KINDLING_INLINE Lanes(Native values) : lanes(values) {}
  KINDLING_INLINE Lanes(Batch values) : lanes(typename Batch::register_type(values)) {}
  KINDLING_INLINE Lanes(double value) : Lanes(Batch(static_cast<S>(value))) {}

  [[nodiscard]] KINDLING_INLINE Batch batch() const { return typename Batch::register_type(lanes); }

  KINDLING_INLINE friend Lanes operator-(Lanes a) { return -a.lanes; }
  KINDLING_INLINE friend Lanes operator+(Lanes a, Lanes b) { return a.lanes + b.lanes; }
  KINDLING_INLINE friend Lanes operator-(Lanes a, Lanes b) { return a.lanes - b.lanes; }
  KINDLING_INLINE friend Lanes operator*(Lanes a, Lanes b) { return a.lanes * b.lanes; }
  KINDLING_INLINE friend Lanes operator/(Lanes a, Lanes b) { return a.lanes / b.lanes; }
  KINDLING_INLINE friend Lanes& operator+=(Lanes& a, Lanes b) { return a = a + b; }
  KINDLING_INLINE friend Lanes& operator-=(Lanes& a, Lanes b) { return a = a - b; }
  KINDLING_INLINE friend Lanes& operator*=(Lanes& a, Lanes b) { return a = a * b; }

  // The compiler is told to fuse nothing by itself, since it might choose otherwise at each width.
  KINDLING_INLINE friend Lanes multiply_add(Lanes a, Lanes b, Lanes c) {
    return fused(a.lanes, b.lanes, c.lanes);
  }

  KINDLING_INLINE friend Lanes abs(Lanes a) { return xsimd::abs(a.batch()); }
  KINDLING_INLINE friend Lanes sqrt(Lanes a) { return xsimd::sqrt(a.batch()); }
  KINDLING_INLINE friend Lanes floor(Lanes a) { return xsimd::floor(a.batch()); }
  KINDLING_INLINE friend Lanes ceil(Lanes a) { return xsimd::ceil(a.batch()); }
  KINDLING_INLINE friend Lanes min(Lanes a, Lanes b) { return xsimd::min(a.batch(), b.batch()); }
  KINDLING_INLINE friend Lanes max(Lanes a, Lanes b) { return xsimd::max(a.batch(), b.batch()); }
  // Only where all lanes belong to one problem.
  KINDLING_INLINE friend S sum_lanes(Lanes a) { return add_halves<S>(a.lanes); }
  KINDLING_INLINE friend Bits to_bits(Lanes a) {
    return std::bit_cast<typename Bits::Words>(a.lanes);
  }

  KINDLING_INLINE friend Mask isnan(Lanes a) { return {xsimd::isnan(a.batch())}; }
  KINDLING_INLINE friend Mask operator<(Lanes a, Lanes b) { return {a.batch() < b.batch()}; }
  KINDLING_INLINE friend Mask operator<=(Lanes a, Lanes b) { return {a.batch() <= b.batch()}; }
  KINDLING_INLINE friend Mask operator>(Lanes a, Lanes b) { return b < a; }
  KINDLING_INLINE friend Mask operator>=(Lanes a, Lanes b) { return b <= a; }
  KINDLING_INLINE friend Mask operator==(Lanes a, Lanes b) { return {a.batch() == b.batch()}; }
  KINDLING_INLINE friend Mask operator!=(Lanes a, Lanes b) { return !(a == b); }
};

using Real = Lanes<Scalar>;
using Mask = Real::Mask;

// The same lanes in double, for what float would spoil. They take a register for each part, and
// narrow lanes of float fit into one of AVX2's.
using Double =
    Lanes<double, std::conditional_t<is_float && lane_kind.is_narrow, xsimd::avx2, Architecture>>;
inline constexpr std::size_t part_count = lane_count * sizeof(double) / sizeof(Double);
using Wide = std::array<Double, part_count>;

#if defined(KINDLING_FLOAT) && defined(KINDLING_NARROW)
KINDLING_INLINE Real narrow(const Wide& a) {
  return __builtin_convertvector(a[0].lanes, Real::Native);
}
KINDLING_INLINE Wide widen(Real a) { return {Double::Native(_mm256_cvtps_pd(a.lanes))}; }

// The lower half of each double's bits.
KINDLING_INLINE Real::Bits low_bits(const Wide& a) {
  const auto halves = std::bit_cast<NativeOf<Word<float>, sizeof(Double)>::Type>(a[0].lanes);
  return __builtin_shufflevector(halves, halves, 0, 2, 4, 6);
}
#elif defined(KINDLING_FLOAT)
using HalfNative = NativeOf<float, register_bytes / 2>::Type;

// Calls shuffle(0, 1, ...) with the numbers of so many lanes as template arguments.
template <std::size_t Count, class Shuffle>
KINDLING_INLINE auto with_lanes(Shuffle shuffle) {
  return shuffle(std::make_index_sequence<Count>());
}

KINDLING_INLINE Real narrow(const Wide& a) {
  const HalfNative low = __builtin_convertvector(a[0].lanes, HalfNative);
  const HalfNative high = __builtin_convertvector(a[1].lanes, HalfNative);
  return with_lanes<lane_count>([=]<std::size_t... K>(std::index_sequence<K...>) {
    return Real(__builtin_shufflevector(low, high, K...));
  });
}

KINDLING_INLINE Wide widen(Real a) {
  return with_lanes<lane_count / 2>([=]<std::size_t... K>(std::index_sequence<K...>) {
    const HalfNative low = __builtin_shufflevector(a.lanes, a.lanes, K...);
    const HalfNative high = __builtin_shufflevector(a.lanes, a.lanes, (K + lane_count / 2)...);
    return Wide{__builtin_convertvector(low, Double::Native),
                __builtin_convertvector(high, Double::Native)};
  });
}

KINDLING_INLINE Real::Bits low_bits(const Wide& a) {
  const auto low = std::bit_cast<Real::Bits::Words>(a[0].lanes);
  const auto high = std::bit_cast<Real::Bits::Words>(a[1].lanes);
  return with_lanes<lane_count>([=]<std::size_t... K>(std::index_sequence<K...>) {
    return Real::Bits(__builtin_shufflevector(low, high, (2 * K)...));
  });
}
#else
KINDLING_INLINE Real narrow(const Wide& a) { return a[0]; }
KINDLING_INLINE Wide widen(Real a) { return {a}; }
#endif

}  // namespace kindling::KINDLING_ISA
