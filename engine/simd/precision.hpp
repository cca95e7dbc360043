// The kind of lanes that this code is compiled for.
#pragma once

#include <cstdint>
#include <type_traits>

#include "simd/lane_kind.hpp"

namespace kindling::KINDLING_ISA {

#ifdef KINDLING_FLOAT
using Scalar = float;
#else
using Scalar = double;
#endif
inline constexpr bool is_float = std::is_same_v<Scalar, float>;
#ifdef KINDLING_NARROW
inline constexpr LaneKind lane_kind{is_float, true};
#else
inline constexpr LaneKind lane_kind{is_float, false};
#endif

// The unsigned integer of a number's size.
template <class S>
using Word = std::conditional_t<sizeof(S) == sizeof(float), std::uint32_t, std::uint64_t>;

}  // namespace kindling::KINDLING_ISA
