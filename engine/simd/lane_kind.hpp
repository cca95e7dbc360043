// The kinds of lanes that each instruction set has.
#pragma once

#include <array>

namespace kindling {

// Narrow registers hold 16 bytes. They serve a few cells, whose data then take less of the caches,
// and give the same bits as wide ones.
struct LaneKind {
  bool is_float = false;
  bool is_narrow = false;
};

template <class T>
class ByLaneKind {
 public:
  [[nodiscard]] T& operator[](LaneKind kind) { return values_[kind.is_float][kind.is_narrow]; }
  [[nodiscard]] const T& operator[](LaneKind kind) const {
    return values_[kind.is_float][kind.is_narrow];
  }

 private:
  std::array<std::array<T, 2>, 2> values_{};
};

}  // namespace kindling
