// The most that the readers accept, each well above real use. docs/formats.md lists them.
#pragma once

#include <cstddef>

namespace kindling::limits {

inline constexpr std::size_t file_bytes = std::size_t{64} << 20;
inline constexpr std::size_t line_bytes = std::size_t{1} << 20;
inline constexpr std::size_t lines = 4'000'000;

inline constexpr std::size_t elements = 200;
inline constexpr std::size_t species = 50'000;
inline constexpr std::size_t reactions = 250'000;

inline constexpr std::size_t include_depth = 16;
inline constexpr std::size_t expression_depth = 200;

// Beyond these counts, more messages would only bury the first.
inline constexpr std::size_t errors = 50;
inline constexpr std::size_t warnings = 200;

}  // namespace kindling::limits
