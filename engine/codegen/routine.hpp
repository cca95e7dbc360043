// Machine code that is made while the program runs.
#pragma once

#include <kindling/options.hpp>

#include <cstddef>
#include <exception>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "simd/graph.hpp"
#include "simd/lane_kind.hpp"

namespace kindling {

// Of a routine's vectors.
struct Format {
  Isa isa = Isa::baseline;
  LaneKind kind;  // in float, a constant's bits are the lower 32

  [[nodiscard]] bool is_avx512() const { return isa == Isa::avx512; }
  [[nodiscard]] std::size_t bytes() const { return kind.is_narrow ? 16 : is_avx512() ? 64 : 32; }
  [[nodiscard]] std::size_t number_bytes() const {
    return kind.is_float ? sizeof(float) : sizeof(double);
  }
  [[nodiscard]] std::size_t lanes() const { return bytes() / number_bytes(); }
  [[nodiscard]] std::size_t registers() const { return is_avx512() ? 32 : 16; }
};

// The system forbids executable memory, or a routine has failed its trial.
struct RoutineFailure : std::exception {};

// Immutable, so threads may share it. It is false if there is no code.
class Routine {
 public:
  Routine() = default;
  // Makes none for another instruction set than AVX2 or AVX-512. May throw a RoutineFailure.
  Routine(Graph&& graph, Format format, std::string_view name = "routine");

  explicit operator bool() const { return entry_ != nullptr; }
  // The arrays that the graph has numbered, and the caller's own scratch, all of whole lanes.
  void operator()(const void* const* arrays, void* scratch) const {
    entry_(arrays, scratch, constants_);
  }

  [[nodiscard]] std::size_t scratch_size() const { return scratch_size_; }

 private:
  std::shared_ptr<void> memory_;
  void (*entry_)(const void* const*, void*, const void*) = nullptr;
  const void* constants_ = nullptr;
  std::size_t scratch_size_ = 0;
};

}  // namespace kindling
