// A place in a vector of lanes, for the tables that the inner loops read.
#pragma once

#include <kindling/error.hpp>

#include <cstddef>
#include <cstdint>

namespace kindling {

// Stored times the size of a double. What is left to multiply by is the count of lanes, and an x86
// load does that for free, where a plain index would cost a shift for each operand.
class Offset {
 public:
  static constexpr std::size_t most = UINT32_MAX / sizeof(double);

  Offset() = default;
  explicit Offset(std::size_t index)
      : bytes_per_lane_(static_cast<std::uint32_t>(index * sizeof(double))) {
    if (index > most) throw Error("a table of the kernels is past the limit of 2^29 entries");
  }

  [[nodiscard]] std::size_t index() const { return bytes_per_lane_ / sizeof(double); }
  [[nodiscard]] std::size_t bytes_per_lane() const { return bytes_per_lane_; }

 private:
  std::uint32_t bytes_per_lane_ = 0;
};

}  // namespace kindling
