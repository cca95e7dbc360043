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
inline constexpr std::size_t name_bytes = 128;
inline constexpr std::size_t chebyshev_terms = 64;  // in temperature, and in pressure
inline constexpr std::size_t plog_terms = 1'000;    // of one reaction
inline constexpr std::size_t lu_entries = 5'000'000;

inline constexpr std::size_t yaml_files = 32;
inline constexpr std::size_t yaml_depth = 64;
inline constexpr std::size_t yaml_nodes = 5'000'000;  // counting what each alias stands for

inline constexpr std::size_t include_depth = 16;
inline constexpr std::size_t expression_depth = 200;
inline constexpr std::size_t kpp_includes = 1'000;
inline constexpr std::size_t kpp_statements = 500'000;
inline constexpr std::size_t kpp_terms = 1'000;    // on one side of an equation; also families
inline constexpr std::size_t fortran_depth = 500;  // of calls, blocks and brackets together
inline constexpr std::size_t fortran_work = 30'000'000;
inline constexpr std::size_t fortran_work_of_a_turn =
    30;  // of a loop, so that an endless one ends soon
inline constexpr std::size_t formula_nodes = 2'000'000;

// Beyond these counts, more messages would only bury the first.
inline constexpr std::size_t errors = 50;
inline constexpr std::size_t warnings = 200;

}  // namespace kindling::limits
