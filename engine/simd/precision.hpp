// The precision of the lanes. Lane code is compiled once for each, and for each instruction set.
#pragma once

#include <cstdint>
#include <type_traits>

namespace kindling::KINDLING_ISA {

#ifdef KINDLING_FLOAT
using Scalar = float;
#else
using Scalar = double;
#endif
inline constexpr bool is_float = std::is_same_v<Scalar, float>;

// The unsigned integer of a number's size.
template <class S>
using Word = std::conditional_t<sizeof(S) == sizeof(float), std::uint32_t, std::uint64_t>;

}  // namespace kindling::KINDLING_ISA
